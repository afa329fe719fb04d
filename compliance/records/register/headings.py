"""Which column of a register is which, from its heading in a western European language."""

import re
from collections.abc import Mapping
from enum import StrEnum
from functools import lru_cache
from unicodedata import combining, normalize


class RegisterKey(StrEnum):
    """What a column of a register may hold."""

    ID = "id"
    DESCRIPTION = "description"
    MANUFACTURER = "manufacturer"
    MODEL = "model"
    SERIAL = "serial"
    LOCATION = "location"
    LAST_CALIBRATION = "last_calibration"
    INTERVAL = "interval"
    DUE = "due"
    ISSUER = "issuer"
    CERTIFICATE = "certificate"
    STATUS = "status"

    @property
    def words(self) -> str:
        return self.replace("_", " ")


Matching = dict[RegisterKey, int]
"""The column of each key, counted from 0."""

_NUMBER = r"(?:no|nr|n|num|number|nummer|numero|id|code|tag|ref|reference)"
_THING = (
    r"(?:asset|inventory|inventar|inventaire|inv|equipment|equip|equipement|instrument|item|"
    r"gauge|gage|device|tool|plant|control|internal|interne?|ident|identification|"
    r"prue?fmittel|messmittel|gerae?te?|anlagen?|pm|appareil|materiel)"
)
_CAL = r"(?:(?:re)?[ck]al(?:ib\w*)?|etal\w*|tarat\w*|prue?f\w*|verif\w*)"
_CALIBRATION = re.compile(r"\b(?:re)?[ck]al\b|[ck]alib|etal|tarat")
_LESS_LIKELY = re.compile(
    r"\b(?:checks?|checked|inspection|zwischen\w*|previous|prior)\b|(?:last|next) service|"
    r"service (?:due|interval|date)"
)
_LONGEST = 80
# Tried in this order on a heading in plain lower-case words. The higher rank wins a key.
_PATTERNS: tuple[tuple[RegisterKey | None, int, str], ...] = (
    (
        None,
        0,
        r"cost|price|kosten|preis|prix|cout|purchas|bought|kauf|anschaff|achat|warrant|garantie|"
        r"maint|wartung|repair|repar|days? (?:left|to|until|over|remain)|resttage|jours rest|"
        r"remark|comment|bemerk|phone|mail|contact|result|ergebnis|uncertaint|procedure|"
        r"(?:year|date) of manuf|manufactur\w* (?:date|year)|baujahr|herstell(?:datum|jahr)|"
        r"de fabrication|overdue|updated|accredit|akkredit|"
        r"dguv|\bbgv|\buvv|\bpat\b|safety|sicherheit|securite",
    ),
    (RegisterKey.STATUS, 2, r"status|statut|^(?:state|etat|estado|stato)$|zustand"),
    (
        RegisterKey.SERIAL,
        3,
        r"serial|serien|matricola|\bserie\b|^s ?n$|^ser (?:no|nr)|(?:fabr|fabrik|werk)s? ?n",
    ),
    (RegisterKey.INTERVAL, 3, r"interval|zyklus|turnus|periodici|cycle|prue?ffrist"),
    (RegisterKey.INTERVAL, 2, rf"{_CAL} (?:freq|period|every)|(?:freq|period)\w* (?:\w+ )?{_CAL}"),
    (
        RegisterKey.INTERVAL,
        1,
        r"^(?:freq(?:uency|uence|uenza|uentie)?|frecuencia|periode?|every|frist)"
        r"(?: in)?(?: [mya]\w*)?$",
    ),
    (
        RegisterKey.DUE,
        3,
        r"\bdue\b|\bnext\b|expir|valid (?:until|to|till|thr)|fae?llig|nae?chste|gue?ltig bis|"
        r"ablauf|echeance|prochain|valable|validite|date limite|proxim[ao]\b|vencimiento|"
        r"caducidad|prossim|scadenza|volgende|vervaldatum|geldig tot",
    ),
    (
        RegisterKey.ISSUER,
        3,
        rf"{_CAL} (?:by|durch|von|bei|par)\b|issuer|issued by|aussteller|emetteur|prestataire|"
        rf"provider|dienstleister|organisme|{_CAL} ?(?:lab|house|stelle|dienst|comp|vendor|suppl)|"
        rf"lab\w* (?:\w+ )?{_CAL}|performed by",
    ),
    (
        RegisterKey.LAST_CALIBRATION,
        2,
        r"cert\w* date|date (?:of|du) cert|(?:zertifikats?|schein)datum",
    ),
    (RegisterKey.CERTIFICATE, 3, r"\bcert|zertifikat|schein|constat"),
    (RegisterKey.CERTIFICATE, 1, r"report|protokoll|rapport"),
    (
        RegisterKey.LAST_CALIBRATION,
        3,
        rf"(?:last|latest|previous|letzte\w?|zuletzt|dernier\w?|ultim[ao]|laatste) "
        rf"(?:\w+ )?{_CAL}|{_CAL} ?(?:date|datum|on$|am$|le$|last|letzte|dernier|done)|"
        rf"(?:dat\w+|fecha) (?:\w+ )?{_CAL}",
    ),
    (RegisterKey.LAST_CALIBRATION, 2, r"^(?:last|letzte|zuletzt|dernier|calibrated$|kalibriert$)"),
    (RegisterKey.LAST_CALIBRATION, 1, r"^(?:date|datum|calibration|kalibrierung|etalonnage)$"),
    (
        RegisterKey.MANUFACTURER,
        3,
        r"manufacturer|hersteller|fabri[ck]ant|constructeur|costruttore|^mf[rg]$|^manuf$",
    ),
    (RegisterKey.MANUFACTURER, 2, r"^maker?\b|brand|marque|^marca$|^merk$|fabrikat|^oem$|made by"),
    (RegisterKey.MODEL, 3, r"^model|typenbez"),
    (RegisterKey.MODEL, 1, r"^type?(?: no| model\w*)?$"),
    (
        RegisterKey.LOCATION,
        3,
        r"location|standort|einsatzort|lagerort|emplacement|localisation|^ort$|^lieu|"
        r"ubica[cz]ion|locatie",
    ),
    (
        RegisterKey.LOCATION,
        1,
        r"^(?:room|raum|place|where|site|bay|area|salle|local|kept|stored)\b",
    ),
    (
        RegisterKey.ID,
        3,
        rf"^{_THING} ?{_NUMBER}$|^{_NUMBER} (?:d |de |de l )?{_THING}$|"
        r"^(?:id(?: no| nr| number)?|identifi\w+|kennung|kennzeichen|repere|tag(?: no| number)?)$",
    ),
    (
        RegisterKey.ID,
        2,
        r"^(?:asset|code|codigo|codice|ref|reference|ident|inventar(?:io)?|inventory)$|"
        r"\bid$|^(?:our )?ref no$",
    ),
    (RegisterKey.ID, 1, r"^(?:no|nr|n|number|nummer|numero|lfd nr|pos)$"),
    (
        RegisterKey.DESCRIPTION,
        3,
        r"descr|bezeichnung|beschreibung|benennung|designation|libelle|omschrijving",
    ),
    (
        RegisterKey.DESCRIPTION,
        2,
        rf"^(?:{_THING} ?)?(?:name|nom|nombre|nome|naam|type|typ)$|denomination|gegenstand",
    ),
    (RegisterKey.DESCRIPTION, 1, rf"^(?:test |measuring |mess)?{_THING}$|^what$"),
    (
        RegisterKey.ISSUER,
        1,
        r"^(?:lab|labor|laboratory|laboratoire|laboratorio|laboratorium|labo)$",
    ),
)


def plain_words(text: str) -> str:
    """`text` in lower case, without accents and punctuation."""
    text = normalize("NFKD", text.replace("#", " no ").replace("º", "°").casefold())
    return " ".join(re.findall(r"[^\W_]+", "".join(c for c in text if not combining(c))))


@lru_cache(maxsize=2048)
def key_of(heading: str) -> tuple[RegisterKey | None, int]:
    """The key that a heading suggests, and how surely."""
    if len(heading) <= _LONGEST and not re.search(r"\bk?hz\b", plain_words(heading)):
        for text in (re.sub(r"\(.*?\)|\[.*?\]", " ", heading), heading):
            for key, rank, pattern in _PATTERNS:
                if re.search(pattern, plain_words(text)):
                    return key, rank
    return None, 0


def _likelihood(heading: str) -> tuple[bool, int, bool]:
    """A list may date checks and services too. The columns of the last calibration come first."""
    words = plain_words(heading)
    return not _LESS_LIKELY.search(words), key_of(heading)[1], bool(_CALIBRATION.search(words))


def guess(headings: Mapping[int, str]) -> Matching:
    """For each key the likeliest column; of two that are as likely, the first."""
    matching: Matching = {}
    for column in sorted(sorted(headings), key=lambda at: _likelihood(headings[at]), reverse=True):
        if key := key_of(headings[column])[0]:
            matching.setdefault(key, column)
    return matching


def key_named(name: str) -> RegisterKey | None:
    """The key that a user means by `name`: its own, or any heading that is recognised."""
    words = plain_words(name)
    return next((key for key in RegisterKey if key.words == words), None) or key_of(name)[0]
