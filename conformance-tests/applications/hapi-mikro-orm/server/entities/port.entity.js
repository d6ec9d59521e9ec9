import { defineEntity, p } from '@mikro-orm/core';

export const Port = defineEntity({
  name: 'Port',
  properties: { id: p.integer().primary(), name: p.string() },
});
