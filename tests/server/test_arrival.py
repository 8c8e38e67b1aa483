from tests.arrival import watch_arrival


def test_the_first_picture_takes_one_run_of_the_script_and_less_than_one_and_a_half_megabytes(
    browser, server
):
    arrival = watch_arrival(browser, server.url)
    assert arrival.script_runs == 1
    assert 500_000 < arrival.size < 1_500_000  # Streamlit's main script alone passes the first
