"""Column names: how they are compared, and the usual ones in English, French and German."""

import re
import unicodedata

SECTION_NAMES = (
    *("section", "section id", "id section", "section name", "section code", "section no", "section number"),
    *("track section", "code section", "nom section", "section de voie"),
    *("tronçon", "id tronçon", "tronçon id", "code tronçon", "nom tronçon", "tronçon de voie"),
    *("Abschnitt", "Abschnitt ID", "Abschnitts-ID", "Abschnitt Nr", "Abschnittsnummer", "Abschnittsname"),
    *("Gleisabschnitt", "Streckenabschnitt", "Messabschnitt", "Sektion"),
    *("segment", "segment id", "id segment", "secteur"),
)

EXTERNAL_ID_NAMES = (
    *("external id", "external ref", "external reference", "asset id", "asset no", "asset number"),
    *("asset code", "equipment id", "functional location", "id externe", "identifiant externe"),
    *("référence externe", "code externe", "id GMAO", "code GMAO", "poste technique"),
    *("externe ID", "externe Nummer", "Fremdschlüssel", "Anlagen-ID", "Anlagennummer", "Technischer Platz"),
)

DATE_NAMES = (
    *("date", "Datum", "date time", "timestamp", "date heure", "date et heure", "horodatage", "Zeitstempel"),
    *("Datum Zeit", "Datum Uhrzeit", "Datum und Uhrzeit", "date and time", "Zeitpunkt"),
    *("inspection date", "date of inspection", "measurement date", "date of measurement", "measured at"),
    *("measured on", "inspected at", "inspected on", "run date", "survey date", "recording date"),
    *("test date", "visit date", "observation date"),
    *("date de mesure", "date mesure", "date de la mesure", "date d'inspection", "date inspection"),
    *("date de relevé", "date du relevé", "date relevé", "date de tournée", "date de passage"),
    *("Messdatum", "Inspektionsdatum", "Prüfdatum", "Datum der Messung", "Messzeitpunkt", "Messtag"),
    *("day", "jour", "Tag", "time", "Zeit"),
)

CLOCK_NAMES = ("time", "time of day", "heure", "Uhrzeit", "Zeit")

# Columns that often hold numbers but measure no wear. They count as measures only when chosen by name.
DESCRIPTIVE_NAMES = (
    *("comment", "comments", "commentaire", "commentaires", "Kommentar", "remark", "remarks", "remarque"),
    *("remarques", "Bemerkung", "Bemerkungen", "note", "notes", "Notiz", "Anmerkung", "description"),
    *("id", "index", "row", "Nr", "run", "run id", "run no", "run number", "passage", "Messfahrt"),
    *("line", "ligne", "Linie", "Strecke", "track", "voie", "Gleis", "group", "groupe", "Gruppe"),
    *("km", "pk", "start km", "end km", "km start", "km end", "from km", "to km", "pk début", "pk fin"),
    *("km von", "km bis", "von km", "bis km", "milepost", "latitude", "longitude", "lat", "lon"),
    *("speed", "vitesse", "Geschwindigkeit", "year", "année", "Jahr", "month", "mois", "Monat"),
    *("operator", "opérateur", "vehicle", "engin", "Fahrzeug", "unit", "unité", "Einheit"),
    *("external id", "upload id"),
)

_UNIT_WORD = r"(?:\b(?:[kcmµμu]?m|in|inch|inches|ft|mi|s²|s2|deg|m?rad|milli[a-zè]+|kn|db)\b|[%‰°])"
# Round brackets may also tell measures apart, as in "IRI (left)", so they go only where they hold a unit.
_UNIT = re.compile(
    rf"\s*(?:\[[^\[\]]*\]|\((?:[^()]*{_UNIT_WORD}[^()]*|-)\)|\s(?:in|en|/)\s+[cm]?m)$", re.IGNORECASE
)
_ASIDE = re.compile(r"(?<=.)\([^()]*\)$")


def without_unit(header: str) -> str:
    """`NL [mm]`, `NL (mm)` and `NL in mm` are all `NL`."""
    header = " ".join(unicodedata.normalize("NFC", header).split())
    return _UNIT.sub("", header) or header


def measure_key(name: str) -> str:
    """What two spellings of one measure have in common: all but the letter case and the unit."""
    return without_unit(name).casefold()


def header_key(header: str) -> str:
    """What two spellings of one usual name have in common: its letters and digits, without accents."""
    letters = unicodedata.normalize("NFKD", _ASIDE.sub("", without_unit(header))).casefold()
    return "".join(letter for letter in letters if letter.isalnum())
