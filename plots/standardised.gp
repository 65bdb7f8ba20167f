# $index: year, the index, the ends of its interval, and the raw catch rate. top is the highest value to show.
stats $index using 1 nooutput
set xrange [STATS_min - 0.5:STATS_max + 0.5]
set xtics whole_step(STATS_max - STATS_min, 12)
set yrange [0:1.06 * top]
set ytics tick_step(top, 5)
set rmargin 22
set key outside right top vertical
plot $index using 1:3:4 with filledcurves linecolor rgb pale_blue notitle, \
    $index using 1:2 with linespoints linestyle 1 title 'standardised', \
    $index using 1:5 with linespoints linestyle 2 title 'raw'
