import pytest

from tests.classroom.kit import Course


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)
