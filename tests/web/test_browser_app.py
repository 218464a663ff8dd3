"""The app's side of its talk with the page, which needs no browser."""

import asyncio
import json

from stepsat.web import browser

SITE = {"size": [80, 24], "address": "", "course": {}, "lessons": [], "stored": {}}


async def test_a_key_is_kept_even_if_a_save_is_due_before_it_has_acted(monkeypatch):
    monkeypatch.setattr(browser, "KEEP_SECONDS", 0)
    monkeypatch.setattr(browser.BrowserHost, "breathe", lambda _: None)
    said, senders = [], []

    async def until(kind, text):
        async with asyncio.timeout(60):
            while not any(text in str(rest) for known, *rest in said if known == kind):
                await asyncio.sleep(0.01)

    site = json.dumps(SITE | {"link": "#input=queens:8"})
    app = asyncio.create_task(browser.run(lambda *words: said.append(words), site, senders.append))
    try:
        await until("place", "input=")
        (send,) = senders
        for turns in range(5):  # of the event loop, between the key before and this one
            send("keys", "d")
            await until("write", "Decide")
            send("keys", f"-{turns + 1}")
            await asyncio.sleep(0.05)
            send("keys", "\x1b[F")
            for _ in range(turns):
                await asyncio.sleep(0)
            send("keys", "\r")
            await until("place", f"step={turns + 1}")
            assert any(words[:2] == ("store", "last-run.json") for words in said)
            said.clear()
    finally:
        app.cancel()
        await asyncio.gather(app, return_exceptions=True)
