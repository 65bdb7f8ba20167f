#include "pipeline/input/cells/vocabulary.h"

#include "pipeline/input/cells/stamp.h"

#include <ctype.h>
#include <string.h>
#include <xxhash.h>

const char YEAR_WORDS[] =
    "year|years|yr|=yy|yyyy|=yrs|*jahr|jahre|annee|annees|=an|ano|anos|anio|anno|*jaar|=ar|"
    "aar|artal|arstall|arstal|fangstar|landingsar|fiskear|vuosi|=rok|"
    "год|годы|рік|година|έτος|ετος|=yil|=yıl|=aasta|=gads|=metai|=godina|=leto|=anul|tahun|=năm|=年|="
    "年度|=年次|=年份|=西暦|=和暦|=연도|=년도|سال|سنة|السنة|العام|=ปี|ปี พ ศ";
const char MONTH_WORDS[] = "month|months|=mon|=mo|=mth|=mm|monat|monate|mois|mes|maand|manad|maned|maaned|"
                           "kuukausi|=kk|manudur|mese|miesiac|месяц|bulan|=月|=月份|=월|ماه|الشهر";
const char DAY_WORDS[] =
    "=day|=dd|=dy|=tag|=jour|=dia|=dag|=paiva|=dagur|day of month|sample day|sampling day";
const char QUARTER_WORDS[] = "quarter|=qtr|quartal|trimestre|kwartaal|kvartal";
const char WEEK_WORDS[] = "week|=wk|woche|=kw|kalenderwoche|semaine|semana|vecka|=uke|=uge|viikko|settimana|"
                          "tydzien|неделя|=週|هفته";
const char DATE_WORDS[] =
    "date|dates|datetime|timestamp|sdate|*datum|fecha|*dato|paivamaara|pvm|dagsetning|"
    "yyyymmdd|yyyymm|yearmonth|year month|дата|tarih|tanggal|*日付|*年月日|*日期|تاریخ|التاریخ";
const char TIME_WORDS[] = "time|period|season|zeit|zeitraum|saison|periode|periodo|temporada|campagne|tiempo|"
                          "seizoen|tijd|=tid|sasong|sesong|saeson|kausi|=aika";
const char STEP_WORDS[] = "=t|step|timestep|=generation|=day|=week|=month|=quarter";
const char MAIN_DATE_WORDS[] = "sampl*|start|activity|collect*|landing*|catch|visit|obs*|prob*|prov*|prelev*|"
                               "muestr*|monster*";
const char SIDE_DATE_WORDS[] = "analy*|modif*|updat*|creat*|enter*|entry|end|ende|slut|fin|report*|last|"
                               "extract*|download*|release*|class|birth|built";
const char FLAG_WORDS[] = "*flag*|=q|=s|=f|=qf|=qv|=qc|qual*|remark*|=rmk|=cd|symbol|status|sign|operator|"
                          "censor*|*zeichen|kennung|signe|signo|*teken|*tegn|*tecken|=lippu";
const char SECRECY_WORDS[] =
    "conf|confidential*|confidentiel*|confidencial*|*geheim*|vertraulich*|sekretess*|suppress*|withheld|"
    "redact*|secret*|sigilo*|riservat*|vertrouwelijk*|konfiden*|fortrolig*|poufn*|tajemnic*|конфиденц*|*"
    "秘匿*";
const char LIMIT_WORDS[] =
    "detection limit*|detect limit|quantitation limit*|quantification limit*|reporting limit*|"
    "limit of detection|limit of quantification|lod|loq|mdl|=dl|=rl|det "
    "lim*|*bestimmungsgrenze|*nachweisgrenze|"
    "limite de detec*|limite de quantif*|limite de cuantif*|detectielimiet|rapportagegrens|*detektionsgrans|"
    "*rapporteringsgrans|*deteksjonsgrense|maaritysraja";
const char CODE_WORDS[] = "code|id|no|nr|number|name|key|kod|kode|codigo|nummer|numero|identifier";
const char CLERICAL_WORDS[] =
    "id|ids|identifier|code|codes|*kod|kode|codigo|=nr|=no|=orden|=row|=record|lat|lon|"
    "=long|lng|latitud*|longitud*|easting|northing|utm|*koordinat*|coord*|unnamed";
const char REMARK_WORDS[] = "remark*|comment*|note|notes|source|*kommentar*|bemerkung*|anmerkung*|quelle|"
                            "remarque*|observacion*|opmerking*|merknad*|anmarkning*|huomautus*";

static const char MISSING[] =
    "=na|=n a|=nan|=na n|=null|=nil|=none|=nd|=n d|=nm|=n m|=n r|=nr|=k a|=ka|=n v|=nv|=n b|=s d|=s "
    "o|=m|=mm|=inf|"
    "=infinity|=div 0|=ref|=num|=value|=wert|missing|unknown|no data|nodata|no value|no sample|not available|"
    "not measured|not sampled|not recorded|not reported|not determined|not analysed|not analyzed|"
    "not applicable|keine angabe|keine daten|nicht gemessen|nicht bestimmt|unbekannt|fehlt|non disponible|"
    "non mesure|manquant|inconnu|no se midio|no medido|sin datos|sin dato|no disponible|niet "
    "gemeten|onbekend|"
    "geen gegevens|saknas|ej matt|mangler|ikke malt|ukjent|ukendt|puuttuu|ei tietoa|ei mitattu";
static const char CONFIDENTIAL[] =
    "=c|=x|=d|=conf|=s|=w|confidential|withheld|suppressed|redacted|vertraulich|geheim|confidentiel|secret|"
    "confidencial|vertrouwelijk|sekretess*|konfidensiell|fortrolig|diskretioneret|salattu|"
    "confidentielle|secreto|sigiloso|riservato|poufne|tajemnica|конфиденциально|*秘匿*";
static const char NOT_CONFIDENTIAL[] = "non|not|no|nicht";
static const char UNDETECTED[] =
    "=bdl|=bld|=lod|=loq|=dl|=mdl|=n n|=nn|=bg|=nwg|=lq|=ld|not detected|non detect|nondetect|undetected|"
    "undetect*|non detects|below lod|below loq|below mdl|below the detection|present below|unter "
    "bestimmungsgrenze|unter nachweisgrenze|nicht nachgewiesen|nao detectado|"
    "below detection|below quantification|below reporting|below limit|nicht nachweisbar|non detecte|no "
    "detectado";

/* A total alone or at either end of a label; the words with '=' only alone. */
static const char TOTAL[] =
    "total|totals|subtotal|subtotals|=sum|sum "
    "of|summe|*summe|gesamt*|insgesamt|zusammen|totaux|=ensemble|totales|"
    "=suma|totaal|subtotaal|totalt|totale|totalsumma|=summa|=samlet|i "
    "alt|ialt|yhteensa|samtals|=alls|=all|=alle|"
    "=alla|=tous|=toutes|=todos|=todas|=kaikki|=overall|=combined|=statewide|=nationwide|=tot|"
    "ogolem|razem|=lacznie|celkem|=spolu|ukupno|skupaj|osszesen|=kokku|=kopa|is "
    "viso|toplam|итого|всего|усього|=разом|"
    "=общо|σύνολο|συνολο|=jumlah|*合計|=計|*総計|*小計|=総数|*总计|*合计|*總計|=합계|=계|المجموع|الإجمالی|="
    "مجموع|=جمع|=جمع کل|=کل|=รวม";
/* At the start of a label. */
static const char *const PART[] = {
    "of which",    "of whom",       "thereof",       "including",    "incl",       "davon",    "darunter",
    "dont",        "de los cuales", "de las cuales", "del cual",     "de la cual", "de ellos", "dos quais",
    "das quais",   "do qual",       "di cui",        "waarvan",      "varav",      "darav",    "herav",
    "hvorav",      "derav",         "heraf",         "hvoraf",       "josta",      "joista",   "siita",
    "thar af",     "w tym",         "z tego",        "z toho",       "ebbol",      "od toga",  "sellest",
    "в том числе", "в т ч",         "из них",        "у тому числі", "うち",       "其中"};
static const char CONTROL[] =
    "=blank|=blanks|=blanc|=branco|blank field|blank lab|blank trip|rinsate|field blank|lab blank|laboratory "
    "blank|trip blank|equipment blank|method blank|"
    "filter blank|reagent blank|bottle blank|travel blank|rinse blank|sample blank|qc blank|blank "
    "sample|matrix spike|field spike|spiked sample|reference material|"
    "*blindwert|*blindprobe|*blankprov*|*blindprov*|=blanco|blanco de campo|blanc de terrain|blanc terrain|"
    "branco de campo|veldblanco|nollanayte|холостая|*ブランク";
static const char ALL_OF[] = "all|alle|alla|tous|toutes|todos|todas|kaikki|samtliga";
static const char NOT_ALL_OF[] =
    "other|others|andere*|ubrige*|autres|otros|otras|overige|ovriga|andre|saints|santos";
static const char SUMMARY[] =
    "mean|average|avg|median|min|max|minimum|maximum|sd|std*|annual|=ann|=year|=jahr|"
    "mittel*|durchschnitt*|moyenne|media|promedio|gemiddeld*|medel*|gjennomsnitt|"
    "gennemsnit|keskiarvo";
static const char NOT_SUMMARY[] = "mittelmeer*|mittelland*|medelhav*";

static Mark find_mark(const char *cell, const Phrase *phrase)
{
    if (!*phrase->text) {
        if (strspn(cell, "-–—_") == strlen(cell))
            return MARK_NIL;
        if (strspn(cell, "<>=") == strlen(cell))
            return MARK_NONE;
        return cell[0] == '*' ? MARK_CONFIDENTIAL : MARK_MISSING;
    }
    if ((spelling_match(phrase, CONFIDENTIAL) && !spelling_match(phrase, NOT_CONFIDENTIAL)) ||
        spelling_match(phrase, "not disclosed|undisclosed|not for publication"))
        return MARK_CONFIDENTIAL;
    /* Eurostat writes its flags behind the colon. */
    if (cell[0] == ':' && strlen(phrase->text) <= 3)
        return strchr(phrase->text, 'c') ? MARK_CONFIDENTIAL : MARK_MISSING;
    if (spelling_match(phrase, MISSING))
        return MARK_MISSING;
    return spelling_match(phrase, UNDETECTED) ? MARK_UNDETECTED : MARK_NONE;
}

static bool is_total(const Phrase *phrase)
{
    const Match match = spelling_match(phrase, TOTAL);
    const char *const last_space = strrchr(phrase->text, ' ');
    if (match == MATCH_WHOLE || !last_space)
        return match != MATCH_NONE;
    Phrase first = *phrase;
    first.text[strcspn(first.text, " ")] = '\0';
    if (spelling_match(&first, ALL_OF))
        return !spelling_match(phrase, NOT_ALL_OF);
    const Phrase last = spelling_phrase(last_space + 1);
    return match == MATCH_PART &&
           (spelling_match(&first, TOTAL) || spelling_match(&last, TOTAL) ||
            text_starts_with(phrase->text, "i alt") || text_ends_with(phrase->text, "i alt"));
}

static bool is_part(const Phrase *phrase)
{
    for (size_t i = 0; i < COUNT_OF(PART); i++) {
        if (!text_starts_with(phrase->text, PART[i]))
            continue;
        const char next = phrase->text[strlen(PART[i])];
        if ((unsigned char)PART[i][0] >= 0xE3 || next == ' ')
            return true;
    }
    return spelling_match(phrase, "of which|davon|darunter|w tym|в том числе|varav|waarvan") == MATCH_PART;
}

/* Identifiers such as S-000123 or 3fa85f64 differ in every row, so searching the lists would take most of
 * the time. */
static bool is_identifier(const char *cell)
{
    size_t letters = 0;
    bool hexadecimal = true;
    for (const char *at = cell; *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        const bool letter = isalpha(byte) || byte >= 0x80;
        letters = letter ? letters + 1 : 0;
        hexadecimal &= !letter || isxdigit(byte);
        if (letters >= 3 && !hexadecimal)
            return false;
    }
    return isalnum((unsigned char)cell[0]);
}

Meaning vocabulary_meaning(const char *cell)
{
    Stamp stamp;
    const bool digits = strpbrk(cell, "0123456789") || strstr(cell, "元年");
    const bool dated = digits && stamp_parse(cell, &stamp);
    if (digits && is_identifier(cell))
        return (Meaning){.digits = true, .dated = dated};
    const Phrase phrase = spelling_phrase(cell);
    Meaning meaning = {.mark = find_mark(cell, &phrase),
                       .total = is_total(&phrase),
                       .part = is_part(&phrase),
                       .control = spelling_match(&phrase, CONTROL) &&
                                  !spelling_match(&phrase, "in|contamin*|correct*|than"),
                       .digits = digits,
                       .dated = dated,
                       .month = calendar_month_named(&phrase)};
    meaning.summary =
        meaning.total || (spelling_match(&phrase, SUMMARY) && !spelling_match(&phrase, NOT_SUMMARY));
    return meaning;
}

Meaning memo_meaning(Memo *memo, const char *cell, size_t length)
{
    const uint64_t hash = XXH3_64bits(cell, length);
    const size_t slot = hash % MEMO_SIZE;
    if (memo->hashes[slot] != hash) {
        memo->hashes[slot] = hash;
        memo->meanings[slot] = vocabulary_meaning(cell);
    }
    return memo->meanings[slot];
}
