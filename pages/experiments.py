"""/experiments: the paper's section 7, rerun while the visitor watches."""

from itertools import count

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.lessons.experiments import sweeps as story
from spright.lessons.experiments.sweeps import Sweep
from spright.theory import experiments
from spright.ui import state
from spright.ui.experiment_job import Job
from spright.ui.notices import problem
from spright.ui.player import play
from spright.ui.shell import show
from spright.ui.visit import Visit

VIEWS = {"snr": "Against noise", "length": "Against length"}
SIZES = {str(size): f"K = {size}" for size in (20, 10, 40)} | {"auto": "Sidebar's size"}
REFRESH_SECONDS = 0.8
KEPT_JOBS = 4


def page(visit: Visit) -> None:
    toolbar = visit.toolbar()
    with toolbar:
        job = job_for(choose_sweep(visit))
        buttons(job)
        progress = st.container(width=170)
    start_by_clicker(visit, job)
    waiting = st.container()
    if job.running:
        watch(visit, job, progress, waiting)
    else:
        if job.error:
            with waiting:
                problem(job.error)
        with st.container():  # as a fragment has, so that the player stays in its place
            draw(visit, job, progress)
        numbers(job)
    explain()
    visit.finish(
        "In **Finer controls**, give SO belief propagation, then fresh noise. What does each buy?",
        "Run K = 40 against length. Why do the shortest signals fail, though they are read whole?",
        "Find the n at which SO reads a tenth of the table, and the n at which it saves time.",
    )


def choose_sweep(visit: Visit) -> Sweep:
    st.sidebar.caption("The seed applies here; n and K do once you choose “Sidebar's size”.")
    view = visit.tabs("Experiment", "view", VIEWS)
    size = visit.choice("size", SIZES)
    trials = visit.whole("trials", story.QUICK_TRIALS, (1, experiments.PAPER_TRIALS))
    st.selectbox(
        "Size", sorted(SIZES), format_func=SIZES.__getitem__, label_visibility="collapsed",
        width=150, **visit.bind("size", size),
    )  # fmt: skip
    st.selectbox(
        "Trials", sorted({story.QUICK_TRIALS, 100, experiments.PAPER_TRIALS, trials}),
        format_func=lambda number: f"Trials: {number}", label_visibility="collapsed", width=130,
        **visit.bind("trials", trials),
    )  # fmt: skip
    return story.sweep_of(visit.settings, view, None if size == "auto" else int(size), trials)


def job_for(sweep: Sweep) -> Job:
    """The visitor's latest few are kept, so that going back shows their results again."""
    jobs: dict[Sweep, Job] = st.session_state.setdefault("experiments", {})
    job = jobs.pop(sweep, None) or Job(sweep)
    for other in list(jobs.values()):
        other.stop()
        if not other.results:
            del jobs[other.sweep]
    jobs[sweep] = job
    if len(jobs) > KEPT_JOBS:
        del jobs[next(iter(jobs))]
    return job


def buttons(job: Job) -> None:
    # One key for all three labels keeps the keyboard's focus on the button.
    if job.running:
        st.button("Stop", key="run", icon=":material/stop:", on_click=job.stop)
    else:
        st.button(
            "Go on" if job.results and not job.finished else "Run", key="run", type="primary",
            icon=":material/play_arrow:", disabled=job.finished, on_click=job.start,
            help="Change the seed for new signals." if job.finished else None,
        )  # fmt: skip
    st.download_button(
        "CSV", lambda: experiments.as_csv(job.points()), f"spright-{job.sweep.kind}.csv",
        "text/csv", icon=":material/download:", on_click="ignore",
        disabled=not (job.results or job.running),
    )  # fmt: skip


def start_by_clicker(visit: Visit, job: Job) -> None:
    """Where a clicker turns pages, its first press forward runs the experiment."""
    if visit.on_overrun and not (job.results or job.running or job.error):
        visit.before_leaving(job.start)


def watch(visit: Visit, job: Job, progress: DeltaGenerator, waiting: DeltaGenerator) -> None:
    refreshes = count()

    @st.fragment(run_every=REFRESH_SECONDS)
    def refresh() -> None:
        # The first call is part of the whole page, which must not wait for a turn.
        alone, session = next(refreshes) > 0, state.current()
        if alone and (
            not job.running or session.destination or session.params["view"] != job.sweep.kind
        ):
            st.rerun()
        draw(visit, job, progress)
        with waiting:
            if alone:
                job.attend()
            else:
                st.empty()

    refresh()


def draw(visit: Visit, job: Job, progress: DeltaGenerator) -> None:
    done, total = len(job.results), len(job.trials)
    progress.progress(done / total, f"{done:,} of {total:,} trials")
    button = "Go on" if done else "→ or the clicker" if visit.projector else "Run"
    play(visit, story.experiment_board(job.sweep, job.points(), job.running, button))


def numbers(job: Job) -> None:
    if points := job.points():
        st.header("The numbers", anchor=False)
        st.markdown(story.table_of(job.sweep, points))
        if job.sweep.kind == "length":
            st.markdown(story.growth_table(points))


def explain() -> None:
    st.header("How it is measured", anchor=False)
    st.markdown(
        "- The set-up is that of the paper's section 7: three groups of about K bins, with its "
        "numbers of offsets. The hashes are random. Auto is ours, and sizes its own design.\n"
        "- All methods meet the same signals. The seed, the kind of noise and SO's decoder come "
        "from the sidebar.\n"
        "- The paper counts a point each time that it is read. The picture counts it once, so no "
        "method can read more than N.\n"
        "- Samples and times are medians. Times leave out computing the signal.\n"
        "- `spright experiment` runs the paper's whole sweeps, 200 trials a point, on all cores."
    )


show(page)
