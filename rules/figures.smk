rule figures:
    """One group of figures, as PNG and PDF."""
    input:
        ancient(jobs.inputs("figures")),
    output:
        report(
            directory(".seismake/jobs/figures/{key}"),
            patterns=["{name}.png"],
            caption="figure.rst",
            category="Figures",
        ),
    log:
        "logs/figures-{key}.log",
    localrule: jobs.are_small("figures")
    threads: jobs.threads("figures")
    resources:
        mem_mb=jobs.memory_mb("figures"),
        runtime=jobs.minutes("figures"),
    shell:
        STEP
