import {service} from '@loopback/core';
import {repository} from '@loopback/repository';
import {get, getModelSchemaRef, param, response} from '@loopback/rest';
import {Parcel} from '../models/parcel.model';
import {ParcelRepository} from '../repositories/parcel.repository';
import {PostageService} from '../services/postage.service';

export class ParcelController {
  constructor(
    @repository(ParcelRepository) private parcels: ParcelRepository,
    @service(PostageService) private postage: PostageService,
  ) {}

  @get('/parcels')
  @response(200, {
    description: 'All parcels',
    content: {'application/json': {schema: {type: 'array', items: getModelSchemaRef(Parcel)}}},
  })
  find() {
    return this.parcels.find();
  }

  @get('/parcels/{id}/postage')
  async price(@param.path.number('id') id: number) {
    return {cents: this.postage.cents((await this.parcels.findById(id)).grams)};
  }
}
