# Every method's curves, with their intervals and checks.
use rule job as fragility with:
    input:
        analyses=jobs.outputs_of("analyses"),
        demands=jobs.outputs_of("demands"),
    output:
        fits=jobs.writes("fragility", "fits.parquet"),
        empirical=jobs.writes("fragility", "empirical.parquet"),
        levels=jobs.writes("fragility", "levels.parquet"),
        checks=jobs.writes("fragility", "checks.parquet"),
    log:
        jobs.log("fragility"),
    priority: 1
    localrule: jobs.is_light("fragility")


# In place of a fit: curves from random vibration, with the simulated ones beside them.
use rule job as vibration with:
    input:
        calibration=jobs.outputs_of("calibration"),
        analyses=jobs.outputs_of("analyses"),
    output:
        fits=jobs.writes("vibration", "fits.parquet"),
        curves=jobs.writes("vibration", "curves.parquet"),
        histories=jobs.writes("vibration", "histories.parquet"),
    log:
        jobs.log("vibration"),
    priority: 1
    localrule: jobs.is_light("vibration")


# The gap between two buildings that has a target probability of pounding.
use rule job as separation with:
    input:
        calibration=jobs.outputs_of("calibration"),
        records=jobs.outputs_of("records"),
        selection=jobs.outputs_of("selection"),
        analyses=jobs.outputs_of("analyses"),
    output:
        separation=jobs.writes("separation", "separation.parquet"),
        pounding=jobs.writes("separation", "pounding.parquet"),
    log:
        jobs.log("separation"),
    priority: 1
    localrule: jobs.is_light("separation")


# The margin against collapse by FEMA P695.
use rule job as p695 with:
    input:
        analyses=jobs.outputs_of("analyses"),
    output:
        p695=jobs.writes("p695", "p695.parquet"),
    log:
        jobs.log("p695"),
    priority: 1
    localrule: jobs.is_light("p695")


# The curves convolved with the hazard.
use rule job as risk with:
    input:
        fragility=jobs.outputs_of("fragility"),
        vibration=jobs.outputs_of("vibration"),
    output:
        risk=jobs.writes("risk", "risk.parquet"),
        loss=jobs.writes("risk", "loss.parquet"),
    log:
        jobs.log("risk"),
    priority: 1
    localrule: jobs.is_light("risk")


# One group of figures.
use rule job as figures with:
    input:
        records=jobs.outputs_of("records"),
        selection=jobs.outputs_of("selection"),
        spectra=jobs.outputs_of("spectra"),
        analyses=jobs.outputs_of("analyses"),
        demands=jobs.outputs_of("demands"),
        cross_check=jobs.outputs_of("cross_check"),
        pushover=jobs.outputs_of("pushover"),
        reliability=jobs.outputs_of("reliability"),
        fragility=jobs.outputs_of("fragility"),
        vibration=jobs.outputs_of("vibration"),
        separation=jobs.outputs_of("separation"),
        p695=jobs.outputs_of("p695"),
        risk=jobs.outputs_of("risk"),
    output:
        png=report(
            jobs.writes("figures", "png"),
            patterns=["{task}/{name}.png"],
            caption="figure.rst",
            category="Figures",
        ),
        pdf=jobs.writes("figures", "pdf"),
    log:
        jobs.log("figures"),
    priority: jobs.longest_first
    localrule: jobs.is_light("figures")


# Put the page, the tables, the figures and the exports in the study's output folder.
use rule job as report with:
    input:
        records=jobs.outputs_of("records"),
        selection=jobs.outputs_of("selection"),
        spectra=jobs.outputs_of("spectra"),
        analyses=jobs.outputs_of("analyses"),
        demands=jobs.outputs_of("demands"),
        cross_check=jobs.outputs_of("cross_check"),
        pushover=jobs.outputs_of("pushover"),
        reliability=jobs.outputs_of("reliability"),
        fragility=jobs.outputs_of("fragility"),
        vibration=jobs.outputs_of("vibration"),
        separation=jobs.outputs_of("separation"),
        p695=jobs.outputs_of("p695"),
        risk=jobs.outputs_of("risk"),
        figures=jobs.outputs_of("figures"),
    output:
        jobs.publishes(
            "report",
            "report.html",
            "run.json",
            "records.csv",
            "modes.csv",
            "demands.parquet",
            "fragility.csv",
            "risk.csv",
            "reliability.csv",
            "separation.csv",
        ),
    log:
        jobs.log("report"),
    localrule: jobs.is_light("report")


# The report also writes results that depend on the data: other tables, figures/* and exports/*.
rule result:
    input:
        jobs.published,
    output:
        jobs.other_result,
    log:
        jobs.log_of_result,
    localrule: True
    conda:
        jobs.environment
    shell:
        "test -e {output:q} || (echo This study gives no {output:q}. See the warnings in its report. | tee {log:q} >&2; false)"


# In place of report, for one of several studies: keep its results in the cache.
use rule job as page with:
    input:
        records=jobs.outputs_of("records"),
        selection=jobs.outputs_of("selection"),
        spectra=jobs.outputs_of("spectra"),
        analyses=jobs.outputs_of("analyses"),
        demands=jobs.outputs_of("demands"),
        cross_check=jobs.outputs_of("cross_check"),
        pushover=jobs.outputs_of("pushover"),
        reliability=jobs.outputs_of("reliability"),
        fragility=jobs.outputs_of("fragility"),
        vibration=jobs.outputs_of("vibration"),
        separation=jobs.outputs_of("separation"),
        p695=jobs.outputs_of("p695"),
        risk=jobs.outputs_of("risk"),
        figures=jobs.outputs_of("figures"),
    output:
        page=jobs.writes("page", "report.html"),
    log:
        jobs.log("page"),
    localrule: jobs.is_light("page")


# Give each study's results a folder, and list them on one page.
use rule job as index with:
    input:
        page=jobs.outputs_of("page"),
    output:
        jobs.publishes("index", "index.html", "run.json"),
    log:
        jobs.log("index"),
    localrule: jobs.is_light("index")


ruleorder: report > index > result
