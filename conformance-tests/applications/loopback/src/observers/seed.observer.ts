import {LifeCycleObserver, lifeCycleObserver} from '@loopback/core';
import {repository} from '@loopback/repository';
import {ParcelRepository} from '../repositories/parcel.repository';

@lifeCycleObserver('seed')
export class SeedObserver implements LifeCycleObserver {
  constructor(@repository(ParcelRepository) private parcels: ParcelRepository) {}

  async start() {
    for (const grams of [750, 2200]) await this.parcels.create({grams});
  }
}
