# $observed and $past: time and value, and time and its forecast. $ahead: time, forecast, and the ends of the
# 80% and the 95% interval. stride is the time between steps; first, last, lowest and highest are the edges.
span = highest > lowest ? highest - lowest : 1
set xrange [first - stride:last + stride]
set xtics whole_step(last - first, panel_columns > 1 ? 6 : 12)
set yrange [lowest:lowest + 1.2 * span]
set ytics tick_step(span, 5) format '%.7g'
set key at graph 1, graph 1 right top horizontal
capped(y) = y > lowest + 1.06 * span ? lowest + 1.06 * span : y
plot $ahead using 1:2:($1 - stride / 2.0):($1 + stride / 2.0):5:(capped($6)) with boxxyerror linecolor rgb pale_orange notitle, \
    $ahead using 1:2:($1 - stride / 2.0):($1 + stride / 2.0):3:(capped($4)) with boxxyerror linecolor rgb '#eeb285' notitle, \
    $observed using 1:2 with linespoints linestyle 1 pointsize 0.3 title 'Observed', \
    $past using 1:2 with lines linestyle 2 linewidth 1.3 title 'Forecast', \
    $ahead using 1:2 with points linestyle 6 linecolor rgb ink notitle
