import {inject} from '@loopback/core';
import {DefaultCrudRepository} from '@loopback/repository';
import {DbDataSource} from '../datasources/db.datasource';
import {Parcel} from '../models/parcel.model';

export class ParcelRepository extends DefaultCrudRepository<Parcel, number> {
  constructor(@inject('datasources.db') dataSource: DbDataSource) {
    super(Parcel, dataSource);
  }
}
