export const users = [{ name: 'Ada' }];
