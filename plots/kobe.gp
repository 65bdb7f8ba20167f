# $path: B/Bmsy, F/Fmsy and year, with last its last row. $contours: pieces of line whose x times x_scale is B/Bmsy.
# right and top are the highest values to show.
set xrange [0:right]
set yrange [0:1.08 * top]
set xtics tick_step(right, 6)
set ytics tick_step(top, 6)
unset grid
set object rectangle from 1, 0 to graph 1, first 1 fillcolor rgb '#d3efe6' fillstyle solid noborder behind
set object rectangle from 0, 1 to first 1, graph 1 fillcolor rgb pale_orange fillstyle solid noborder behind
set arrow from 1, graph 0 to 1, graph 1 nohead linestyle 4
plot 1 linestyle 4, \
    $contours using (x_scale * $1):2:(x_scale * ($3 - $1)):($4 - $2) with vectors nohead linecolor rgb blue linewidth 1.2, \
    $path using 1:2 with linespoints linecolor rgb grey pointtype 7 pointsize 0.3, \
    $path using 1:($0 == 0 || $0 == last ? $2 : NaN) with points linecolor rgb ink pointtype 7 pointsize 0.7, \
    $path using 1:($0 == 0 || $0 == last ? $2 : NaN):(sprintf('%.0f', $3)) with labels offset 0, 0.9 font 'Arial Bold,12'
