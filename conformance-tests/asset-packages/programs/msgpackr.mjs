import { isNativeAccelerationEnabled, pack, unpack } from 'msgpackr';
console.log(unpack(pack({ name: 'Ada' })), isNativeAccelerationEnabled);
