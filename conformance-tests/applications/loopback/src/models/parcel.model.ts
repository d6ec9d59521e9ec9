import {Entity, model, property} from '@loopback/repository';

@model()
export class Parcel extends Entity {
  @property({type: 'number', id: true, generated: true})
  id?: number;

  @property({type: 'number', required: true})
  grams: number;
}
