# $stocks: B/Bmsy, F/Fmsy, the stock's number or 0, and whether it has a verdict.
set xrange [0:1.08 * widest]
set yrange [0:1.08 * tallest]
set xtics 0.5
set ytics tick_step(tallest, 6)
unset grid
set object rectangle from 1, 0 to graph 1, first 1 fillcolor rgb '#d3efe6' fillstyle solid noborder behind
set object rectangle from 0, 1 to first 1, graph 1 fillcolor rgb pale_orange fillstyle solid noborder behind
set arrow from 1, graph 0 to 1, graph 1 nohead linestyle 4
set label 'overfished, and fished too hard' at graph 0.01, 0.97 textcolor rgb '#595959'
set label 'fished too hard' at graph 0.99, 0.97 right textcolor rgb '#595959'
set label 'overfished' at graph 0.01, 0.04 textcolor rgb '#595959'
set label 'neither' at graph 0.99, 0.04 right textcolor rgb '#595959'
size_of(number) = number > 0 ? 2.1 : 0.7
plot 1 linestyle 4, \
    $stocks using 1:2:(size_of($3)):($4 > 0 ? 0x005a8f : 0xffffff) with points pointtype 7 pointsize variable linecolor rgb variable, \
    $stocks using 1:2:(size_of($3)) with points pointtype 6 pointsize variable linecolor rgb '#005a8f', \
    $stocks using 1:2:($3 > 0 ? sprintf('%.0f', $3) : ''):($4 > 0 ? 0xffffff : 0x222222) with labels font 'Arial,11' textcolor rgb variable
