#include "pipeline/commands/command.h"
#include "stages/list.h"

int main(int argc, char **argv)
{
    static const Command *const commands[] = {
        &init_command, &check_command, &read_command,  &run_command,  &diff_command,
        &help_command, &stage_command, &stock_command, &plan_command, NULL};
    return (int)command_main(argc, argv, commands, stage_list());
}
