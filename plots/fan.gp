# $fan: year, median, the ends of the 95% band, and those of the 50% band. danger is a level to mark.
stats $fan using 1 nooutput
set xrange [STATS_min:STATS_max]
set xtics whole_step(STATS_max - STATS_min, 5)
set yrange [0:top]
set ytics tick_step(top, 5)
set grid front
below_top(y) = y > top ? top : y
plot $fan using 1:(below_top($3)):(below_top($4)) with filledcurves linecolor rgb pale_blue, \
    $fan using 1:(below_top($5)):(below_top($6)) with filledcurves linecolor rgb '#94c5e4', \
    1 linestyle 4, \
    danger linestyle 2, \
    $fan using 1:2 with lines linestyle 1
