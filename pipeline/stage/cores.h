/* Shares the cores with make. Under `make -j`, a stage starts with one thread, and adds one for each job slot
 * that it finds idle. Anywhere else OpenMP's own number holds. No thread is bound to a core. */
#pragma once

void cores_begin(void);

/* Takes idle slots, up to OpenMP's own number. Does nothing inside a parallel region. */
void cores_borrow(void);

void cores_return(void);
