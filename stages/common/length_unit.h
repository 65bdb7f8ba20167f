/* Units of length as headers, cells and studies write them. */
#pragma once

/* Centimetres in the unit that the text names: "mm", "TL (in)", "length_cm". 0 if it names none. */
double length_unit_cm(const char *text);
