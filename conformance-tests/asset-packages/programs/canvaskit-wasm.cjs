const CanvasKitInit = require('canvaskit-wasm');
CanvasKitInit().then((CanvasKit) => {
  const surface = CanvasKit.MakeSurface(8, 8);
  surface.getCanvas().clear(CanvasKit.RED);
  console.log(surface.makeImageSnapshot().encodeToBytes().length);
});
