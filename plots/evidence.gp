# $lines: B/Bmsy, its low and high ends, and the weight. names[] labels the rows; the last is the result.
count = |names|
set lmargin 27
set logscale x 2
set xrange [0.07:5]
set xtics (0.1, 0.25, 0.5, 1, 2, 4)
unset mxtics
set yrange [count + 0.6:0.4]
set ytics () scale 0
set for [i = 1:count] ytics add (tick_text(names[i]) i)
unset grid
set object rectangle from graph 0, graph 0 to first 1, graph 1 fillcolor rgb pale_orange fillstyle solid 0.5 noborder behind
set arrow from 1, graph 0 to 1, graph 1 nohead linestyle 4
within(x) = x < 0.07 ? 0.07 : x > 5 ? 5 : x
plot $lines using (within($2)):($0 + 1):(within($3) - within($2)):(0) every ::0::count - 2 with vectors nohead linestyle 1, \
    $lines using (within($1)):($0 + 1):(0.4 + 1.1 * sqrt($4)) every ::0::count - 2 with points linestyle 1 pointsize variable, \
    $lines using (within($2)):(count):(within($3) - within($2)):(0) every ::count - 1 with vectors nohead linecolor rgb ink linewidth 3.5, \
    $lines using (within($1)):(count) every ::count - 1 with points linecolor rgb ink pointtype 13 pointsize 1.5
