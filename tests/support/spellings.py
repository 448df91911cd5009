"""The ways in which people and spreadsheets save one comma-separated file."""

import re

SPELLINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with tabs": lambda text: text.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows code page": lambda text: f"Résumé, séisme à 5°\n{text}".encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "decimal commas": lambda text: re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace(",", ";")).encode(),
    "upper-case header": lambda text: re.sub(r"^.*", lambda line: line[0].upper(), text).encode(),
    "blank rows": lambda text: ("\n" + text.replace("\n", "\n\n", 3) + ",,\n\n").encode(),
    "title row": lambda text: f"Exported results 2024,,\n{text}".encode(),
    "quotes": lambda text: re.sub(r"[^,\n]+", lambda cell: f'"{cell[0]}"', text).encode(),
}
