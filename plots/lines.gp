# $lines: year, a ratio, and its line's place in names[]. top is the highest value. The level 1 is marked.
stats $lines using 1 nooutput
set xrange [STATS_min:STATS_max]
set xtics whole_step(STATS_max - STATS_min, panel_columns > 1 ? 5 : 12)
set yrange [0:1.06 * top]
set ytics tick_step(top, 5)
set rmargin (panel_columns > 1 ? 16 : 18)
set key outside right top vertical
array colours[5] = [blue, orange, green, purple, ink]
plot 1 linestyle 4 notitle, \
    for [i = 1:|names|] $lines using 1:($3 == i ? $2 : NaN) with lines linewidth 1.8 dashtype 1 + (i - 1) % 4 \
        linecolor rgb colours[1 + (i - 1) % 5] title names[i]
