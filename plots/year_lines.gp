# $lines: year, value, and its series' place in names[], or 0. $joint: year and the series joint_name. top is the highest value.
stats $lines using 1 nooutput
set xrange [STATS_min - 0.5:STATS_max + 0.5]
set xtics whole_step(STATS_max - STATS_min, 10)
set yrange [0:1.06 * top]
set ytics tick_step(top, 5)
set rmargin 22
set key outside right top vertical
array colours[5] = [blue, orange, green, purple, grey]
array symbols[10] = [7, 9, 5, 13, 11, 6, 8, 4, 12, 10]
plot $lines using 1:($3 == 0 ? $2 : NaN) with lines linecolor rgb pale_grey notitle, \
    for [i = 1:|names|] $lines using 1:($3 == i ? $2 : NaN) with linespoints linewidth 1 dashtype 1 + (i > 5) \
        pointtype symbols[i] pointsize 0.45 linecolor rgb colours[1 + (i - 1) % 5] title names[i], \
    $joint using 1:2 with lines linestyle 3 linewidth 2.4 title joint_name
