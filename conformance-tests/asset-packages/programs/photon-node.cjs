const photon = require('@silvia-odwyer/photon-node');
const image = new photon.PhotonImage(new Uint8Array([200, 30, 60, 255]), 1, 1);
photon.grayscale(image);
console.log([...image.get_raw_pixels()]);
