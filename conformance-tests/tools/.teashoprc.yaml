currency: EUR
tables: 12
