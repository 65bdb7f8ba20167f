/* The report's questions, in its order. */
#pragma once

typedef struct Question {
    const char *text;
    const char *stage;      /* whose first finding is the answer */
    const char *evidence;   /* the title of the chapter that backs it */
    const char *unanswered; /* what it would take */
} Question;

/* Ends with {0}. */
extern const Question questions[];
