"""Encrypted Excel files."""

import io
import os

from engine.core.findings import InputError

PASSWORD_VARIABLE = "T53E4_PASSWORD"
_EXCEL_DEFAULT = "VelvetSweatshop"  # Excel tries it silently, so users do not know that such a file is encrypted


class PasswordNeeded(InputError):
    """The file is encrypted, and the password is missing or wrong."""


def decrypt(content: bytes, file: str, password: str | None) -> bytes:
    import msoffcrypto  # slow to import, and seldom needed
    from msoffcrypto.exceptions import InvalidKeyError

    given = password or os.environ.get(PASSWORD_VARIABLE)
    encrypted = msoffcrypto.OfficeFile(io.BytesIO(content))
    options = {"verify_password": True} if encrypted.format == "ooxml" else {}  # always verified for .xls
    for candidate in filter(None, (given, _EXCEL_DEFAULT)):
        try:
            encrypted.load_key(password=candidate, **options)
        except InvalidKeyError:
            continue
        plain = io.BytesIO()
        encrypted.decrypt(plain)
        return plain.getvalue()
    if password:
        raise PasswordNeeded(file, "The password is wrong. Check it, and its letter case.")
    if given:
        raise PasswordNeeded(file, f"The password in {PASSWORD_VARIABLE} is wrong. Check it, and its letter case.")
    raise PasswordNeeded(file, f"The workbook needs a password. Set {PASSWORD_VARIABLE}, or save a copy without one.")
