#include "pipeline/plan/plan.h"

#include "pipeline/plan/part_files.h"

#include <string.h>

enum {
    LINE_WIDTH = 100
};

static const char preamble[] =
    "# Written by esox; edits here do not last. `make` brings every result up to date, and `make STAGE` one\n"
    "# stage. The study and the options of the last run are in " PLAN_FOLDER "/options.csv.\n"
    "\n"
    "ifeq ($(filter grouped-target,$(.FEATURES)),)\n"
    "$(error This is make $(MAKE_VERSION), and Esox needs 4.3 or later. Without root, load a module, or take "
    "\\\n"
    "    the package make from conda-forge)\n"
    "endif\n"
    "\n"
    "# A + lets a stage borrow idle job slots, but would also run it under make -n, -q and -t. The first "
    "word\n"
    "# of MAKEFLAGS holds such letters, but only until something is added to it.\n"
    "share := $(if $(strip $(foreach flag,n q t,$(findstring $(flag),$(firstword -$(MAKEFLAGS))))),,+)\n"
    "\n"
    "MAKEFLAGS += --no-builtin-rules\n"
    ".DEFAULT_GOAL := all\n"
    "\n"
    "# The program that made this folder, else the one on the PATH.\n"
    "esox := IFS= read -r program <" PLAN_FOLDER
    "/program; [ -x \"$$program\" ] || program=esox; exec \"$$program\"\n"
    "\n"
    "# First of all, the plan is compared with the study and its data.\n"
    "ifndef PLANNED\n"
    ".PRECIOUS: Makefile\n"
    ".PHONY: always\n"
    "Makefile: always\n"
    "\t@$(esox) plan -o .\n"
    "endif\n";

static void add_words(Text *text, const Names *words)
{
    for (size_t i = 0; i < words->count; i++) {
        const char *const line = strrchr(text_string(text), '\n') + 1;
        if (strlen(line) + strlen(words->items[i]) > LINE_WIDTH)
            text_add(text, " \\\n    ");
        else if (*line)
            text_add_char(text, ' ');
        text_add(text, words->items[i]);
    }
}

static void add_part_rule(Text *text, const Plan *plan, const PlannedStep *planned, const Names *parts)
{
    const Names prerequisites = plan_prerequisites(plan, planned);
    const bool is_placed = plan->project->options.launcher;
    text_add_char(text, '\n');
    add_words(text, parts);
    text_add_format(text, ": %s:", part_file_name(text->arena, &planned->step, "%"));
    add_words(text, &prerequisites);
    text_add_format(text, "\n\t%s@$(esox) stage %s -o . --part $*%s\n", is_placed ? "" : "$(share)",
                    planned->step.stage->name, is_placed ? " --launch" : "");
}

static void add_rule(Text *text, const Plan *plan, const PlannedStep *planned)
{
    const Step *const step = &planned->step;
    const Names targets = plan_targets(plan, planned), prerequisites = plan_prerequisites(plan, planned);
    const Names parts = plan_parts(plan, planned);
    if (parts.count)
        add_part_rule(text, plan, planned, &parts);
    text_add_format(text, "\n%s: %s\n", step->stage->name, targets.items[0]);
    add_words(text, &targets);
    text_add(text, " &:");
    add_words(text, &prerequisites);
    add_words(text, &parts);
    text_add_format(text, "\n\t%s@$(esox) stage %s -o . --only %s\n",
                    step->kind == STEP_TABLES && step->stage->threads ? "$(share)" : "", step->stage->name,
                    step->kind == STEP_TABLES ? "tables" : "figures");
}

/* A stock's make takes its job slots from this one. Asked for a stock's stage, each stock makes that alone.
 */
static void add_stock_rules(Text *text, const Project *project)
{
    Names records = {.arena = text->arena}, stages = {.arena = text->arena};
    for (size_t i = 0; i < project->roster.count; i++)
        names_add(&records, record_stock_name(text->arena, project->roster.members[i].id));
    for (const Stage *const *stage = project->stages; *stage; stage++)
        if (!(*stage)->regional)
            names_add(&stages, (*stage)->name);
    text_add(text, "\n# " PLAN_FOLDER "/stocks.csv has the names and folders of these.\nstocks :=");
    add_words(text, &records);
    text_add(text, "\nstock_stages :=");
    add_words(text, &stages);
    text_add_format(text,
                    "\nstock_goals := $(if $(filter all $(stages),$(MAKECMDGOALS)),,$(filter "
                    "$(stock_stages),$(MAKECMDGOALS)))\n"
                    ".PHONY: $(stock_stages)\n$(stock_stages): $(stocks)\n$(stocks): %s:\n"
                    "\t%s@$(esox) stock $* $(stock_goals) -o .%s\n",
                    record_stock_name(text->arena, "%"), project->options.launcher ? "" : "$(share)",
                    project->options.launcher ? " --launch" : "");
}

Text plan_makefile(const Plan *plan)
{
    Text text = {.arena = plan->project->arena};
    Names stages = {.arena = plan->project->arena};
    for (const Stage *const *stage = plan->project->active; *stage; stage++)
        names_add(&stages, (*stage)->name);

    text_add_format(&text, "%s\nstages :=", preamble);
    add_words(&text, &stages);
    text_add(&text, "\n.PHONY: all $(stages)\nall: $(stages)\n");
    if (plan->project->is_region)
        add_stock_rules(&text, plan->project);
    for (size_t i = 0; i < plan->count; i++)
        if (plan->steps[i].enabled)
            add_rule(&text, plan, &plan->steps[i]);
    return text;
}
