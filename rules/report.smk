rule report:
    """Put the tables, figures, report.html and run.json in the output folder."""
    input:
        ancient(jobs.inputs("report")),
    output:
        ".seismake/published/report/{key}",
    log:
        "logs/report-{key}.log",
    localrule: jobs.are_small("report")
    threads: jobs.threads("report")
    resources:
        mem_mb=jobs.memory_mb("report"),
        runtime=jobs.minutes("report"),
    shell:
        STEP


rule page:
    """In place of report, for one of several studies: keep its results in the cache."""
    input:
        ancient(jobs.inputs("page")),
    output:
        directory(".seismake/jobs/page/{key}"),
    log:
        "logs/page-{key}.log",
    localrule: jobs.are_small("page")
    threads: jobs.threads("page")
    resources:
        mem_mb=jobs.memory_mb("page"),
        runtime=jobs.minutes("page"),
    shell:
        STEP


rule index:
    """Put every study's results in the output folder, with a page that lists them."""
    input:
        ancient(jobs.inputs("index")),
    output:
        ".seismake/published/index/{key}",
    log:
        "logs/index-{key}.log",
    localrule: jobs.are_small("index")
    threads: jobs.threads("index")
    resources:
        mem_mb=jobs.memory_mb("index"),
        runtime=jobs.minutes("index"),
    shell:
        STEP
