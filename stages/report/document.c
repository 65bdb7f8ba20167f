/* The frame of the page. */
#include "stages/report/report.h"

#include "pipeline/base/assets.h"

static const char head[] = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                           "img-src data:; style-src 'unsafe-inline'\">\n"
                           "<link rel=\"icon\" href=\"data:,\">\n";

const char *document_title(const Report *report)
{
    const char *const title = job_setting(report->job, "study", "title")->text;
    return *title ? title : "Stock assessment";
}

Page document_begin(const Report *report, bool of_region)
{
    Page page = report_new_page(report);
    page_markup(&page, head);
    page_element(&page, "title", document_title(report));
    text_add_format(&page.html, "<style>\n%s%s</style>\n</head>\n<body%s>\n",
                    asset_content("plots/report.css"), of_region ? asset_content("plots/region.css") : "",
                    of_region ? " class=\"region\"" : "");
    return page;
}

static void write_header(const Report *report, Page *page)
{
    page_markup(page, "<header>\n");
    page_element(page, "h1", document_title(report));
    if (report->edited.count)
        page_caution(page, "%s %s edited by hand, and the results that follow from %s rest on the edit.",
                     text_join(report->arena, report->edited.items, report->edited.count, 4),
                     report->edited.count == 1 ? "was" : "were", report->edited.count == 1 ? "it" : "them");
    page_markup(page, "</header>\n");
}

static void write_contents(const Report *report, Page *page)
{
    page_markup(page, "<nav aria-label=\"Contents\">\n<h2>The evidence</h2>\n<ul>");
    for (size_t i = report->front_count; i < report->chapter_count; i++) {
        if (report->chapters[i].is_area)
            continue;
        page_markup(page, "\n<li>");
        page_link(page, text_format(report->arena, "#%s", report->chapters[i].id), report->chapters[i].title);
    }
    page_markup(page,
                "\n</ul>\n<label class=\"settings\"><input type=\"checkbox\" id=\"print-all\"> Print the "
                "folded parts too</label>\n</nav>\n");
}

static void write_chapter(Page *page, const Chapter *chapter, bool folded)
{
    const char *const tag = folded ? "details" : "section";
    text_add_format(&page->html, "<%s id=\"%s\" class=\"chapter\">\n%s", tag, chapter->id,
                    folded ? "<summary>" : "");
    page_element(page, "h2", chapter->title);
    text_add_format(&page->html, "%s%s</%s>\n", folded ? "</summary>\n" : "",
                    text_string(&chapter->page.html), tag);
}

Text document_write(const Report *report, const Page *first_page)
{
    Page page = document_begin(report, false);
    write_header(report, &page);
    page_markup(&page, "<main>\n");
    page_markup(&page, text_string(&first_page->html));
    page_markup(&page, "<div id=\"behind\">\n");
    for (size_t i = 0; i < report->chapter_count; i++) {
        if (i == report->front_count)
            write_contents(report, &page);
        write_chapter(&page, &report->chapters[i], report->chapters[i].is_area);
    }
    page_markup(&page, "</div>\n</main>\n</body>\n</html>\n");
    return page.html;
}
