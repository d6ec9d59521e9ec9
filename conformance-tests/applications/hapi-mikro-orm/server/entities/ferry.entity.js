import { defineEntity, p } from '@mikro-orm/core';
import { Port } from './port.entity.js';

export const Ferry = defineEntity({
  name: 'Ferry',
  properties: { id: p.integer().primary(), name: p.string(), port: () => p.manyToOne(Port) },
});
