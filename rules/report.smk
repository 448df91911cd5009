rule report:
    """Put the tables, figures, report.html and run.json in the output folder."""
    input:
        ancient(jobs.inputs("report")),
    output:
        ".seismake/published/{key}",
    log:
        "logs/report-{key}.log",
    localrule: jobs.are_small("report")
    threads: jobs.threads("report")
    resources:
        mem_mb=jobs.memory_mb("report"),
        runtime=jobs.minutes("report"),
    shell:
        STEP
