/* The questions that the report answers first, and the chapters that several views share. */
#pragma once

#define QUESTION_STATE "How is the stock doing?"
#define QUESTION_DRIVERS "What drives it?"
#define QUESTION_FISHING "How hard may it be fished?"
#define CHAPTER_BIOLOGY "The fish and their life history"
#define CHAPTER_QUALITY "Data quality"
