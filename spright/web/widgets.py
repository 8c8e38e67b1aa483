"""What the widgets of /picture and /applications ask for."""

from urllib.parse import parse_qsl

from spright.lessons.applications.experiment import experiment_board
from spright.lessons.picture.lesson import LESSON
from spright.lessons.picture.own import OWN, upload_answer
from spright.runs import links
from spright.runs.links import Params
from spright.stage.storyboard import dumps


def picture_answer(file: bytes, query: str) -> str:
    scene, notices = LESSON.open(dict(parse_qsl(query)) | {"view": OWN.name})
    return dumps(upload_answer(file, scene) | {"notices": notices})


def sketches_answer(rest: str, params: Params) -> str:
    return dumps(experiment_board(links.from_params(params)[0].seed).to_json())
