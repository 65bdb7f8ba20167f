#include "pipeline/base/file.h"
#include "tests/reading/trial.h"
#include "tests/reading/xls.h"
#include "tests/reading/xlsx.h"
#include "tests/support/testing.h"

static const char STYLES[] =
    "<numFmt numFmtId='164' formatCode='[$-407]d.m.yy'/>"
    "<numFmt numFmtId='165' formatCode='0.0 \"days\"'/>"
    "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs>";

TEST(date_cells_follow_the_date_system)
{
    Sandbox *const box = sandbox_open();
    XlsxParts parts = {"<row><c t='s'><v>0</v></c><c r='C1' t='s'><v>1</v></c></row>"
                       "<row><c s='1'><v>36526</v></c><c r='C2' s='3'><v>2.763</v></c></row>"
                       "<row r='9'><c s='2'><v>36585.75</v></c><c r='C9'><f>1+3</f><v>4</v></c></row>",
                       "<si><t>date</t></si><si><r><t>oxy</t></r><r><t>gen</t></r><rPh><t>x</t></rPh></si>",
                       STYLES};
    xlsx_write(sandbox_path(box, "input"), &parts);
    assert_string_equal(ESOX_OK(box, "read", "input"),
                        "date,column 2,oxygen\n2000-01-01,,2.763\n2000-02-29,,4\n");
    parts.workbook = "<workbookPr date1904='1'/><sheet name='Data' r:id='r1'/>";
    xlsx_write(sandbox_path(box, "input"), &parts);
    assert_contains(ESOX_OK(box, "read", "input"), "2004-01-02,,2.763\n2004-03-01,,4\n");
    sandbox_close(box);
}

TEST(the_sheet_with_a_table_is_found_or_named)
{
    Sandbox *const box = sandbox_open();
    xlsx_write(sandbox_path(box, "input"),
               &(XlsxParts){xlsx_rows(&box->arena, "About these data\nThey are made up\n"),
                            .workbook = "<sheet name='Notes' r:id='r1'/><sheet name='Pike' r:id='r2'/>",
                            .second_rows = xlsx_rows(&box->arena, "year,landings\n2018,5\n")});
    const Staged found = trial_section(box, "landings", NULL);
    assert_string_equal(found.rows, "all,2018,5,0\n");
    assert_contains(found.notes, "only \"Pike\" was read");
    assert_string_equal(trial_section(box, "landings", "sheet = 2").rows, found.rows);
    assert_string_equal(trial_section(box, "landings", "sheet = pike").rows, found.rows);
    assert_contains(trial_section(box, "landings", "sheet = Perch").outcome.err, "\"Notes\" and \"Pike\"");
    sandbox_close(box);
}

TEST(damaged_workbooks_get_a_clear_word)
{
    Sandbox *const box = sandbox_open();
    zip_write(sandbox_path(box, "input"), (const char *const[][2]){{"content.xml", "<a/>"}}, 1);
    assert_contains(ESOX(box, "read", "input").err, "no sheet with cells");
    xlsx_write(sandbox_path(box, "input"), &(XlsxParts){"<row><c t='s'><v>7</v></c></row>"});
    assert_contains(ESOX(box, "read", "input").err, "is damaged");
    RUN(box, "truncate", "-s", "200", "input");
    assert_contains(ESOX(box, "read", "input").err, "cut short");
    sandbox_close(box);
}

TEST(parts_are_found_by_their_links)
{
    Sandbox *const box = sandbox_open();
    const char *const sheet = text_format(
        &box->arena, "<worksheet>%s<mergeCell ref='A2:A3'/><mergeCell ref='C2:C3'/></worksheet>",
        xlsx_rows(&box->arena, "area,year,catch\nR_x00FC_gen_x0020__x005F_x0031_,2001,5\n,2002,\n"));
    zip_write(
        sandbox_path(box, "input"),
        (const char *const[][2]){
            {"_rels/.rels", "<Relationship Type='x/officeDocument' Target='b/w.xml'/>"},
            {"b/_rels/w.xml.rels", "<Relationship Id='r' Type='x/worksheet' Target='./../c/s%201.xml'/>"},
            {"b/w.xml", "<workbook><sheet name='A' id='r'/></workbook>"},
            {"c/s 1.xml", sheet}},
        4);
    assert_string_equal(ESOX_OK(box, "read", "input"),
                        "area,year,catch\nRügen _x0031_,2001,5\nRügen _x0031_,2002,\n");
    sandbox_close(box);
}

TEST(a_formula_without_a_result_is_never_zero)
{
    Sandbox *const box = sandbox_open();
    XlsxParts parts = {text_format(&box->arena, "%s%s", xlsx_rows(&box->arena, "year,a,b,catch\n"),
                                   "<row><c><v>2001</v></c><c><v>3</v></c><c><v>4</v></c>"
                                   "<c><f>2-(B2-C2*2)/-SUM(B2:$C$2)*7</f><v>0</v></c></row>"
                                   "<row><c><v>2002</v></c><c><v>3</v></c><c><v>4</v></c>"
                                   "<c><f>B2</f><v>0</v></c></row>")};
    xlsx_write(sandbox_path(box, "input"), &parts);
    assert_contains(ESOX_OK(box, "read", "input"), "2001,3,4,-3\n2002,3,4,\n");
    assert_contains(ESOX(box, "read", "input").err, "1 formula without a result");
    parts.workbook = "<sheet name='Data' r:id='r1'/><calcPr calcId='1'/>";
    xlsx_write(sandbox_path(box, "input"), &parts);
    assert_contains(ESOX_OK(box, "read", "input"), "2001,3,4,0\n2002,3,4,0\n");
    sandbox_close(box);
}

TEST(ods_has_repeated_and_merged_cells)
{
    Sandbox *const box = sandbox_open();
    const char *const content =
        "<spreadsheet><table name='A'><table-row><table-cell><p>date</p></table-cell>"
        "<table-cell><annotation><p>note</p></annotation><p>lake<s/>name</p></table-cell>"
        "<table-cell><p>a</p></table-cell><table-cell><p>b</p></table-cell></table-row>"
        "<table-row><table-cell date-value='2001-02-03T10:00:00'><p>3.2.01</p></table-cell>"
        "<table-cell number-rows-spanned='3'><p>Fen</p></table-cell>"
        "<table-cell value='2.25' number-columns-repeated='2'><p>2,3</p></table-cell></table-row>"
        "<table-row number-rows-repeated='2'><table-cell date-value='2002-01-31'/><covered-table-cell/>"
        "<table-cell value='1'/><table-cell number-columns-repeated='16000'/></table-row>"
        "<table-row number-rows-repeated='1048000'><table-cell/></table-row></table></spreadsheet>";
    zip_write(sandbox_path(box, "input"), (const char *const[][2]){{"content.xml", content}}, 1);
    assert_string_equal(
        ESOX_OK(box, "read", "input"),
        "date,lake name,a,b\n2001-02-03,Fen,2.25,2.25\n2002-01-31,Fen,1,\n2002-01-31,Fen,1,\n");
    sandbox_close(box);
}

TEST(xml_spreadsheets_skip_cells_by_index)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "input",
                  "\n<?xml version='1.0' encoding='windows-1252'?>"
                  "<Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'><Worksheet Name='A'>"
                  "<Row><Cell><Data>area</Data></Cell><Cell><Data>date</Data></Cell><Cell><Data>catch</"
                  "Data></Cell></Row>"
                  "<Row><Cell MergeDown='1'><Data>\x8Aipka</Data><Comment><Data>no</Data></Comment></Cell>"
                  "<Cell><Data Type='DateTime'>2001-02-03T00:00:00.000</Data></Cell>"
                  "<Cell><Data Type='Number'>1.5E3</Data></Cell></Row>"
                  "<Row><Cell Index='2'><Data Type='DateTime'>2002-02-03T00:00:00.000</Data></Cell>"
                  "<Cell><Data Type='Number'>2</Data></Cell></Row></Worksheet></Workbook>");
    assert_string_equal(ESOX_OK(box, "read", "input"),
                        "area,date,catch\nŠipka,2001-02-03,1500\nŠipka,2002-02-03,2\n");
    sandbox_close(box);
}

/* Byte 28 gets the sheet's offset. Its cells are out of order. The second text goes on in another record. */
TEST(xls_has_formulas_dates_and_merged_cells)
{
    Sandbox *const box = sandbox_open();
    Text stream = {.arena = &box->arena};
    XLS_RECORD(&stream, 0x809, "\0\6\5\0");
    XLS_RECORD(&stream, 0xE0, "\0\0\0\0");
    XLS_RECORD(&stream, 0xE0, "\0\0\16\0");
    XLS_RECORD(&stream, 0x85, "\0\0\0\0\0\0\3\0one");
    XLS_RECORD(&stream, 0xFC, "\2\0\0\0\2\0\0\0\4\0\0date\2\0\0x");
    XLS_RECORD(&stream, 0x3C, "\1\x16\4");
    XLS_RECORD(&stream, 0x0A, "");
    stream.bytes[28] = (char)stream.length;
    XLS_RECORD(&stream, 0x809, "\0\6\20\0");
    XLS_RECORD(&stream, 0x06, "\2\0\1\0\0\0\0\0\0\0\0\0\x04\x40");
    XLS_RECORD(&stream, 0xFD, "\0\0\0\0\0\0\0\0\0\0");
    XLS_RECORD(&stream, 0xFD, "\0\0\1\0\0\0\1\0\0\0");
    XLS_RECORD(&stream, 0xBD, "\1\0\0\0\1\0\xBA\x3A\2\0\0\0\xEF\xFF\xFF\xFF\1\0");
    XLS_RECORD(&stream, 0xE5, "\1\0\1\0\2\0\0\0\0\0");
    XLS_RECORD(&stream, 0x0A, "");
    for (size_t padding = 0; padding <= 5000; padding += 5000) {
        text_add_bytes(&stream, NEW(&box->arena, char, padding + 1), padding);
        const Text file = xls_file(&box->arena, stream.bytes, stream.length);
        sandbox_write_text(box, "input", &file);
        assert_string_equal(ESOX_OK(box, "read", "input"), "date,xЖ\n2000-01-01,-0.05\n2000-01-01,2.5\n");
    }
    RUN(box, "truncate", "-s", "2100", "input");
    assert_contains(ESOX(box, "read", "input").err, "is damaged");
    sandbox_close(box);
}

TEST(an_archive_gives_its_one_table_or_names_them)
{
    Sandbox *const box = sandbox_open();
    const char *const files[][2] = {{"__MACOSX/._a.csv", "year,landings\n1,1\n"},
                                    {"notes.txt", "Made up\nby nobody\n"},
                                    {"d/a.csv", "year,landings\n2018,5\n"},
                                    {"b", "year,landings\n2019,7\n"}};
    zip_write(sandbox_path(box, "input"), files, 3);
    assert_string_equal(trial_section(box, "landings", NULL).rows, "all,2018,5,0\n");
    zip_write(sandbox_path(box, "input"), files, 4);
    assert_contains(trial_section(box, "landings", NULL).outcome.err, "\"d/a.csv\" and \"b\"");
    assert_string_equal(trial_section(box, "landings", "sheet = b").rows, "all,2019,7,0\n");
    sandbox_close(box);
}

static Text wrap(Sandbox *box, Packer packer)
{
    Text inner = {.arena = &box->arena}, outer = inner;
    Error error;
    assert_true(file_read(sandbox_path(box, "input"), &inner, &error));
    archive_pack(sandbox_path(box, "input"), packer, &(ArchiveFile){"x", inner.bytes, inner.length}, 1);
    assert_true(file_read(sandbox_path(box, "input"), &outer, &error));
    return outer;
}

TEST(archives_nest_up_to_a_limit_and_are_checked)
{
    Sandbox *const box = sandbox_open();
    xlsx_write(sandbox_path(box, "input"), &(XlsxParts){xlsx_rows(&box->arena, "year,landings\n2018,5\n")});
    wrap(box, PACK_ZIP);
    wrap(box, PACK_TAR_GZIP);
    assert_string_equal(ESOX_OK(box, "read", "input"), "year,landings\n2018,5\n");
    const Text file = wrap(box, PACK_GZIP);
    assert_contains(ESOX(box, "read", "input").err, "past the limit of 3");
    file.bytes[file.length - 6] ^= 1;
    sandbox_write_text(box, "input", &file);
    assert_contains(ESOX(box, "read", "input").err, "is damaged");
    sandbox_close(box);
}

TEST(code_pages_keep_every_letter)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "input", "year,landings,area\n2018,5,\xE9\xED");
    assert_contains(trial_section(box, "landings", "encoding = windows-1255").rows, "\u05D9\u05DD,2018");
    sandbox_write(box, "input", "year,landings,area\n2018,5,\xFB\xFC\n");
    assert_contains(trial_section(box, "landings", "encoding = Shift_JIS").rows, "\u9AD9,2018");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(date_cells_follow_the_date_system),
        cmocka_unit_test(the_sheet_with_a_table_is_found_or_named),
        cmocka_unit_test(damaged_workbooks_get_a_clear_word),
        cmocka_unit_test(parts_are_found_by_their_links),
        cmocka_unit_test(a_formula_without_a_result_is_never_zero),
        cmocka_unit_test(ods_has_repeated_and_merged_cells),
        cmocka_unit_test(xml_spreadsheets_skip_cells_by_index),
        cmocka_unit_test(xls_has_formulas_dates_and_merged_cells),
        cmocka_unit_test(an_archive_gives_its_one_table_or_names_them),
        cmocka_unit_test(archives_nest_up_to_a_limit_and_are_checked),
        cmocka_unit_test(code_pages_keep_every_letter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
