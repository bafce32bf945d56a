"""Makes a form to hand out."""

from flask import Blueprint, Response, render_template, request

import t53e4
from t53e4.web.views import download
from t53e4.web.wording import language_names

views = Blueprint("forms", __name__)


@views.get("/form")
def choices() -> str:
    """The schemes, countries and languages to pick from."""
    schemes = {name: name.replace("_", " ").capitalize().replace(" pv", " PV") for name in t53e4.scheme_names()}
    return render_template("form.html", schemes=schemes, countries=t53e4.country_names(), languages=language_names())


@views.get("/form.xlsx")
def workbook() -> Response:
    """As `t53e4 new`."""
    scheme, country, language = (request.args.get(name, "") for name in ("scheme", "country", "language"))
    language = language or "en"
    plant = t53e4.scheme(scheme, language) if scheme else t53e4.Project().with_language(language)
    if country:
        plant = t53e4.with_current_values(plant, country, customer=request.args.get("customer"))
    name = " ".join(filter(None, (scheme.replace("_", " "), "form", country, "" if language == "en" else language)))
    return download(t53e4.form(plant, client="client" in request.args), f"{name}.xlsx")
