# $rules: risk, yield, and 1 for the chosen rule. names[] labels them, and allowed is the most risk.
set xrange [-2 * right:108 * right]
set xtics tick_step(100 * right, 8)
set yrange [0:1.08 * top]
set ytics tick_step(top, 5)
set rmargin 30
set key outside right top vertical samplen 1
set object rectangle from first 100 * allowed, graph 0 to graph 1, graph 1 fillcolor rgb pale_orange fillstyle solid 0.5 noborder behind
array colours[6] = [blue, green, purple, orange, grey, ink]
array marks[6] = [7, 5, 9, 11, 13, 15]
plot for [i = 1:|names|] $rules using (100 * $1):($0 + 1 == i ? $2 : NaN) with points \
        linecolor rgb colours[1 + (i - 1) % 6] pointtype marks[1 + (i - 1) % 6] pointsize 0.9 title names[i], \
    $rules using (100 * $1):($3 > 0 ? $2 : NaN) with points linestyle 5 pointsize 1.8 notitle
