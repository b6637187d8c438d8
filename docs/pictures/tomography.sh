mdsp test-image --type shepp-logan -o head.tif
mdsp project --views 256 head.tif -o sinogram.tif
mdsp project --views 32 head.tif -o few.tif
mdsp reconstruct --bounds 0,1 few.tif -o fbp.tif
mdsp reconstruct --method cgls --bounds 0,1 few.tif -o cgls.tif
TILE=220x220 panel tomography.png "Phantom" head.tif "Sinogram" sinogram.tif \
  "32 views: back-projection" fbp.tif "32 views: constrained CGLS" cgls.tif
