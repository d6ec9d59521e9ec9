import {injectable} from '@loopback/core';

@injectable()
export class PostageService {
  cents(grams: number) {
    return 300 + Math.ceil(grams / 500) * 80;
  }
}
