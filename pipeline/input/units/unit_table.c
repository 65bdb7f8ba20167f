#include "pipeline/input/units/units.h"

#define POUND 0.00045359237

const UnitEntry UNIT_TABLE[] = {
    {DIMENSION_MASS, 1e-3,
     "kg|kgs|kilo|kilos|kilogram*|kiloa|quilo*|chilogramm*|*weightkg|кг|килограмм*|κιλα|κιλά|χιλιόγραμμα|קג|"
     "קילו*|کیلوغرام|کیلوجرام|किलो*|किग्रा|কেজি|킬로그램|*公斤*|*千克*|*キロ*|"
     "کیلوگرم|کیلو|کجم|کغ|کغم|กก|กิโลกรัม"},
    {DIMENSION_MASS, 1e4, "*万トン*|*万吨*|*萬噸*|*萬公噸*|*만톤*"},
    {DIMENSION_MASS, 1e3, "kt|kiloton*|kton*|tmt|*千トン*|*千吨*|*千噸*|*千公噸*|*천톤*|พันตัน"},
    {DIMENSION_MASS, 1e6, "mmt|megaton*"},
    {DIMENSION_MASS, 1e2, "*百トン*"},
    {DIMENSION_MASS, 1,
     "ton|tons|tonn|tonne|tonnes|tonnen|tonnia|tonni|tonna|tonnellat*|tonelada*|tony|tonach|tonas|tonu|tone|"
     "tun|tuny|tlw|tpw|тонн|тонна|тонны|тоннах|тон|тони|тона|τονοι|τόνοι|τόνους|*トン*|*吨*|*噸*|*톤|تن|طن|"
     "أطنان|טון|टन|টন|ตัน|tấn",
     "t|mt|tm|tn|т"},
    {DIMENSION_MASS, POUND, "lb|lbs|pound|pounds|libras|livres"},
    {DIMENSION_MASS, 1e3 * POUND, "klb|klbs"},
    {DIMENSION_MASS, 1e6 * POUND, "mlb|mlbs"},
    {DIMENSION_MASS, POUND / 16, "oz|ounce|ounces|onzas|unzen"},
    {DIMENSION_MASS, 0.1, "dezitonne*|doppelzentner|quintal|quintals|quintaux|quintali|центнер*", "dt|ц"},
    {DIMENSION_MASS, 1e-6, "*グラム*", "g|gram|grams|gramm|gramme|grammes|gramos|gramas|grammi|г|گرم|克",
     "gr"},

    {DIMENSION_LENGTH, 0.1, "mm|millimet*|milimet*|lengthmm|tlmm|flmm|slmm|мм|*毫米*|*ミリ*|میلیمتر|مم"},
    {DIMENSION_LENGTH, 1, "cm|centimet*|zentimet*|lengthcm|tlcm|flcm|slcm|см|*厘米*|*センチ*|سانتیمتر|سم"},
    {DIMENSION_LENGTH, 2.54, "inch|inches|pulgadas|pouces|zoll", .closing = "in"},
    {DIMENSION_LENGTH, 30.48, .closing = "ft|feet"},
    {DIMENSION_LENGTH, 100, .weak = "metre*|meter*|metros", .closing = "m|м"},

    {DIMENSION_AREA, 1, "ha|hectare*|hektar*|hehtaari*|га"},
    {DIMENSION_AREA, 100, "km|km2|sqkm|qkm|км|км2"},
    {DIMENSION_AREA, 1e-4, "m|m2|sqm"},
    {DIMENSION_AREA, 0.40468564224, "acre|acres"},

    {DIMENSION_DURATION, 1, .symbols = "h|hr|hrs|hour|hours|std|stunden|heures|horas"},
    {DIMENSION_DURATION, 1.0 / 60, .symbols = "min|mins|minute|minutes|minuten|minutos"},

    {DIMENSION_TEMPERATURE, 1, .symbols = "c|celsius|cel|centigrade|с"},
    {DIMENSION_TEMPERATURE, 5.0 / 9, .symbols = "f|fahrenheit", .zero = 32},
    {DIMENSION_TEMPERATURE, 1, .symbols = "k|kelvin", .zero = 273.15},

    {DIMENSION_CONCENTRATION, 1e3, .symbols = "g/l|kg/m3|mg/ml"},
    {DIMENSION_CONCENTRATION, 1, .symbols = "mg/l|mg/dm3|g/m3|ug/ml|ppm|мг/л|мг/дм3"},
    {DIMENSION_CONCENTRATION, 1e-3, .symbols = "ug/l|ug/dm3|mg/m3|ng/ml|ppb|мкг/л|мкг/дм3"},
    {DIMENSION_CONCENTRATION, 1e-6, .symbols = "ng/l|ug/m3"},
    {DIMENSION_MOLARITY, 1e3, .symbols = "mmol/l|mol/m3"},
    {DIMENSION_MOLARITY, 1, .symbols = "umol/l|mmol/m3|umol/dm3"},
    {DIMENSION_MOLARITY, 1e-3, .symbols = "nmol/l|umol/m3"},

    {DIMENSION_FLOW, 1, .symbols = "m3/s|m3/sec|cms|cumecs|м3/с"},
    {DIMENSION_FLOW, 1e-3, .symbols = "l/s|l/sec"},
    {DIMENSION_FLOW, 0.028316846592, .symbols = "ft3/s|ft3/sec|cfs"},
    {DIMENSION_SPEED, 1, .symbols = "m/s|m/sec"},
    {DIMENSION_SPEED, 1 / 3.6, .symbols = "km/h|km/hr"},
    {DIMENSION_SPEED, 1852.0 / 3600, .symbols = "knots|kn"},
    {DIMENSION_SPEED, 0.44704, .symbols = "mph"},
    {DIMENSION_CONDUCTIVITY, 1, .symbols = "us/cm|umho/cm|umhos/cm"},
    {DIMENSION_CONDUCTIVITY, 10, .symbols = "ms/m"},
    {DIMENSION_CONDUCTIVITY, 1e3, .symbols = "ms/cm|ds/m"},
    {DIMENSION_CONDUCTIVITY, 1e4, .symbols = "s/m"},

    {DIMENSION_COUNT, 1,
     "individuals|individus|individuos|individuen|pieces|pcs|stuck|stueck|stuckzahl|stuks|stk|kpl|"
     "ejemplares|exemplares|piezas|sztuk|szt|adet|шт|штук|экз|*尾数*|*個体*|*마리*|قطعه",
     "number|numbers|num|nos|count|counts|anzahl|antal|antall|aantal|nombre|numero|fjoldi|تعداد|عدد",
     "n|no|nr|nb|st|ind|fish|head|animals|unidades|*尾|*匹"},
    {DIMENSION_CONTAINER, 1,
     .weak = "cwt|bushels|boxes|crates|baskets|barrels|bags|sacks|gallons|litres|liters|"
             "hl|hectolitre*|hektoliter|kisten|cajas|caisses|kasser|dozen|dozens"},
    {DIMENSION_MONEY, 1,
     "eur|euro|euros|euroa|usd|dollar|dollars|dolares|gbp|sterling|nok|sek|dkk|isk|kroner|kronor|pln|zl|cad|"
     "aud|nzd|jpy|yen|cny|yuan|pesos|reais|rupees|rials|currency|руб*|грн|*円|*万元|ریال|تومان",
     "kr|rs"},
    {DIMENSION_SHARE, 1, "percent|percentage|pct|perc|prozent|procent|porcentaje|pourcentage"},
    {0},
};

double unit_multiple(const Phrase *word)
{
    static const struct {
        double size;
        const char *words;
    } multiples[] = {
        {1e2, "hundred|hundreds|hundert|cientos|centaines"},
        {1e3, "thousand|thousands|ths|thou|thous|thsd|tsd|tausend|mille|millier|milliers|mil|miles|milhares|"
              "mila|migliaia|duizend*|tusen*|tusind*|tuhat*|tuhan*|thus|thusund*|tys|tysiac*|tis|tisic*|"
              "tukst*|ezer|bin|mii|ribu|nghin|тыс|тысяч*|тис|хил|χιλ*|هزار|ألف|الف|آلاف|*千|*천"},
        {1e4, "*万|*萬"},
        {1e5, "lakh|lakhs"},
        {1e6, "million*|mio|mill|mln|mn|millon*|milhoes|milioni|miljo*|milyon|juta|млн|میلیون|ملیون"},
    };
    for (size_t i = 0; i < COUNT_OF(multiples); i++)
        if (spelling_match(word, multiples[i].words))
            return multiples[i].size;
    return 1;
}
