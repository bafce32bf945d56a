"""What the commands print for a person to read."""

import re

from tests.support import EXAMPLES

HOTEL = EXAMPLES / "hotel_six_meters.toml"


def test_run_lists_the_estimates_in_a_few_lines_and_in_the_plants_own_words(cli):
    printed = cli("run", HOTEL).output
    listed = printed[printed.index("Estimated by") : printed.index("of the useful energy")]
    assert listed.count("\n") <= 7 and "from the gas boiler" in listed
    assert "source 1" not in listed and "(SC.HS)" not in listed


def test_figures_that_lack_the_same_meter_share_a_line(cli, tmp_path):
    (tmp_path / "a.toml").write_text('format = 1\nmethod = "t44"\n[flows]\n"Q.SH" = 8000\n"El.HP" = 2300\n')
    assert "SPF.bSt, SPF.HP+HS, SPF.HP are not applicable" in cli("run", "a.toml").output


def test_run_calls_a_payback_that_never_comes_never(cli):
    printed = cli("run", EXAMPLES / "hotel_invoice.toml").output
    assert re.search(r"payback\.simple +never +never", printed) and "n/a" not in printed
    assert "payback.project: it never pays back within the period." in printed


def test_diff_gives_a_warning_that_the_options_share_once(cli, tmp_path):
    for name, amount in (("a", 400_000), ("b", 450_000)):
        (tmp_path / f"{name}.toml").write_text(
            f"{HOTEL.read_text('utf-8')}\n[[costs.item]]\namount = {amount}\n", "utf-8"
        )
    printed = cli("diff", "a.toml", "b.toml").output
    assert printed.count("has no lifetime") == 1 and "A, B: costs.item.1.lifetime_years" in printed


def test_the_report_says_whose_efficiency_is_the_methods(cli, tmp_path):
    cli("report", HOTEL, "-o", "hotel.html")
    assert "Conventional plant: Natural gas: efficiency" in (tmp_path / "hotel.html").read_text("utf-8")


def test_the_listing_of_a_log_names_its_only_sensor(cli, tmp_path):
    rows = "".join(f"sensor.pump,{100 + hour},2024-08-30T{hour:02}:00:00Z\n" for hour in range(20))
    (tmp_path / "history.csv").write_text(f"entity_id,state,last_changed\n{rows}")
    assert "always sensor.pump" in cli("meters", "history.csv").output
