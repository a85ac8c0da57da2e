"""A setting for the course's JupyterLab server that lets a picture follow its slider more closely."""

from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection


class PromptConnection(ZMQChannelsWebsocketConnection):
    """Sends each of a kernel's messages to the browser at once.

    By default TCP holds a small message back until the last is acknowledged, which takes about 40 ms. A slider's
    new frame always follows a "busy" message, and so would always wait.
    """

    def connect(self) -> Any:
        """Turn the waiting off, then connect as usual."""
        self.websocket_handler.set_nodelay(True)
        return super().connect()
