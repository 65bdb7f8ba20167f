# Places against drivers. $cells holds column, row and grade, from 0 (not assessed) to 5 (supported), and
# texts[] the text of each cell. top and bottom are the grid's edges, as shares of the height.
unset title
unset xlabel
unset ylabel
unset border
unset grid
unset tics
set tmargin at screen top
set bmargin at screen bottom
set lmargin at screen 0.25
set rmargin at screen (roomy > 0 ? 0.99 : 0.92)
set xrange [0.5:|columns| + 0.5]
set yrange [|rows| + 0.5:0.5]

do for [i = 1:|rows|] {
    set label rows[i] at graph 0, first i right offset -0.7, 0 textcolor rgb ink
}
do for [i = 1:|columns|] {
    if (roomy > 0) {
        set label columns[i] at first i, graph 1 center offset 0, 0.7 textcolor rgb ink
    } else {
        set label columns[i] at first i, graph 1 left rotate by 40 offset -0.5, 0.5 textcolor rgb ink
    }
}

# The key is laid out here, as gnuplot's own wraps to a second row for which there is no room.
array names[5] = ['cannot tell', 'no link', 'suggestive', 'stand-in', 'supported']
array fills[5] = ['#f0f0f0', '#cccccc', pale_blue, pale_orange, blue]
do for [i = 1:5] {
    left = 0.25 + 0.14 * (5 - i)
    set object rectangle from screen left, bottom * 0.3 to screen left + 0.025, bottom * 0.7 noclip \
        fillcolor rgb fills[i] fillstyle solid noborder
    set label names[i] at screen left + 0.032, bottom * 0.5 left textcolor rgb ink
}

# gnuplot crashes on a plot of labels whose points are all undefined, so unwanted labels are empty instead.
of_grade(grade) = $3 == grade ? $1 : NaN
half = 0.5 - 0.003 * |columns|
plot for [i = 1:5] $cells using (of_grade(i)):2:(half):(0.44) with boxxyerror linecolor rgb fills[i], \
    $cells using 1:2:($3 == 5 ? texts[int($0) + 1] : '') with labels textcolor rgb 'white' notitle, \
    $cells using 1:2:($3 < 5 ? texts[int($0) + 1] : '') with labels textcolor rgb ink notitle
