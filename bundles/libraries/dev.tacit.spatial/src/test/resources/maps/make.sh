#!/bin/sh
# Writes the files of this folder with GDAL's programs. They lie in the valley of examples/site.
set -e
export GDAL_PAM_ENABLED=NO
# 20 by 18 cells of 100 m. The cell in column i and row j from the north holds i + 5 j, and the second has no data.
awk 'BEGIN { print "ncols 20\nnrows 18\nxllcorner 500000\nyllcorner 4200000\ncellsize 100\nNODATA_value 121"
  for (j = 0; j < 18; j++) for (i = 0; i < 20; i++) print (i == 1 && j == 0) ? 121 : i + 5 * j }' > grid.asc
tif() { name=$1; shift; gdal_translate -q -a_srs EPSG:32613 "$@" grid.asc "$name.tif"; }
tiles="-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16"
tif plain -ot Float32
tif packbits -ot Byte -co COMPRESS=PACKBITS -co BLOCKYSIZE=5
tif lzw-tiled -ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG $tiles
tif deflate -ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=2
tif float-predictor -ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 $tiles
tif cloud -ot Float32 -of COG -co COMPRESS=DEFLATE -co BLOCKSIZE=128 -co OVERVIEW_COUNT=1
tif point -ot UInt16 -mo AREA_OR_POINT=Point
tif scaled -ot Byte -scale 0 100 0 200 -a_scale 0.5
tif zstd -ot Byte -co COMPRESS=ZSTD
tif big -ot Byte -co BIGTIFF=YES
tif bands -ot Byte -b 1 -b 1
tif unplaced -ot Byte -co PROFILE=BASELINE
gdal_translate -q -ot Byte -a_srs EPSG:4326 -a_ullr -105 38 -104.98 37.98 grid.asc degrees.tif

cat > land.csv <<END
zone,WKT
7,"MULTIPOLYGON Z (((500000 4200000 9,501000 4200000 9,501000 4201000 9,500000 4201000 9,500000 4200000 9),(500200 4200200 9,500400 4200200 9,500400 4200400 9,500200 4200200 9)),((503000 4200000 9,503100 4200000 9,503000 4200100 9,503000 4200000 9)))"
3,"MULTIPOLYGON Z (((501000 4200000 9,502000 4200000 9,502000 4201000 9,501000 4201000 9,501000 4200000 9)))"
END
cat > brooks.csv <<END
name,WKT
brooks,"MULTILINESTRING Z ((500000 4200000 9,500300 4200400 8),(500000 4201000 9,500100 4201000 8,500100 4201050 7))"
END
cat > wells.csv <<END
name,rate,depth,WKT
Mühle,-0.008,30,POINT Z (500720 4201130 9)
007,-0.01,,POINT Z (501320 4201020 9)
END
for layer in land brooks wells; do
  for format in shp geojson; do
    ogr2ogr -a_srs EPSG:32613 -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES "$layer.$format" "$layer.csv"
  done
done
ogr2ogr -t_srs EPSG:4326 degrees.shp land.shp
ogr2ogr -lco RFC7946=YES degrees.geojson land.shp
rm grid.asc land.csv brooks.csv wells.csv
