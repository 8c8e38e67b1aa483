"""/experiments: the paper's section 7, rerun while the visitor watches."""

from itertools import count

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.lessons.experiments import sweeps
from spright.lessons.experiments.lesson import sweep_in
from spright.theory import experiments
from spright.ui import state
from spright.ui.experiment_job import Watch, film_of
from spright.ui.notices import notice, problem
from spright.ui.player import play
from spright.ui.shell import show
from spright.ui.view_controls import view_controls, view_tabs
from spright.ui.visit import Visit

REFRESH_SECONDS = 0.8


def page(visit: Visit) -> None:
    watch = watch_of(sweep_in(visit.scene))
    if watch.job.sweep.notice:
        visit.say(watch.job.sweep.notice)
    with visit.toolbar():
        view_tabs(visit)
        view_controls(visit)
        buttons(watch)
        progress = st.container(width=150)
    if visit.projector and not (watch.done or watch.running or watch.job.error):
        visit.on_overrun = lambda direction: watch.start()  # the clicker's first press runs it
    status = st.container()
    if watch.running:
        follow(visit, watch, progress, status)
    else:
        if watch.job.error:
            with status:
                problem(watch.job.error)
        with st.container():  # as a fragment has, so that the player stays in its place
            draw(visit, watch, progress)
    with st.container():
        if not watch.running:
            numbers(watch)


def watch_of(sweep: sweeps.Sweep) -> Watch:
    """A quick sweep starts by itself; a longer one waits for Run."""
    watch: Watch | None = st.session_state.get("experiment")
    if watch is None or watch.job.sweep != sweep:
        if watch:
            watch.stop()
        watch = st.session_state["experiment"] = Watch(sweep, sweep.trials <= sweeps.QUICK_TRIALS)
    return watch


def buttons(watch: Watch) -> None:
    # One key for all three labels keeps the keyboard's focus on the button.
    if watch.running:
        st.button("Stop", key="run", icon=":material/stop:", on_click=watch.stop)
    else:
        st.button(
            "Go on" if watch.done and not watch.finished else "Run",
            key="run",
            type="primary",
            icon=":material/play_arrow:",
            disabled=watch.finished,
            on_click=watch.start,
            help="Change the seed for new signals." if watch.finished else None,
        )
    st.download_button(
        "CSV",
        lambda: experiments.as_csv(watch.points()),
        f"spright-{watch.job.sweep.kind}.csv",
        "text/csv",
        icon=":material/download:",
        on_click="ignore",
        disabled=not (watch.done or watch.running),
    )


def follow(visit: Visit, watch: Watch, progress: DeltaGenerator, status: DeltaGenerator) -> None:
    refreshes = count()

    @st.fragment(run_every=REFRESH_SECONDS)
    def refresh() -> None:
        # The first call is part of the whole page: someone just passing through starts no worker.
        alone, session = next(refreshes) > 0, state.current()
        if alone:
            moved_on = session.params.get("view") != watch.job.sweep.kind
            if moved_on or not watch.running:
                st.rerun()
            watch.attend()
        draw(visit, watch, progress)
        with status:
            if watch.job.waiting:
                notice("Waiting for another visitor's job to finish its turn.")
            else:
                st.empty()

    refresh()


def draw(visit: Visit, watch: Watch, progress: DeltaGenerator) -> None:
    done, total, words = watch.done, len(watch.job.trials), ""
    progress.progress(done / total, f"{done:,} of {total:,} trials")
    if watch.running:
        # The sentence stands still, or a screen reader would never finish it.
        words = (
            f"{sweeps.WHAT_A_TRIAL_IS} Each pass adds a trial to every point, so the bars shrink."
        )
    elif done < len(watch.job.sweep.cases):
        button = "Go on" if done else "→ or the clicker" if visit.projector else "Run"
        words = f"{sweeps.WHAT_A_TRIAL_IS} Press {button} to start."
    play(visit, film_of(watch.job, done, words))


def numbers(watch: Watch) -> None:
    if points := watch.points():
        st.header("The numbers", anchor=False)
        st.markdown(sweeps.table_of(watch.job.sweep, points))
        if watch.job.sweep.kind == "length":
            st.markdown(sweeps.growth_table(points))


show(page)
