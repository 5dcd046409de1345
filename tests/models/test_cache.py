import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from prompt_optimizer.models.cache import ResponseCache, cache_key
from prompt_optimizer.models.client import ModelReply, ModelRequest, Usage
from prompt_optimizer.models.providers import open_model
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.prompt.model_settings import ModelSettings
from prompt_optimizer.settings import Settings

REPLY = ModelReply(text="Süß \ud800", stop_reason="finished", usage=Usage(3, 4), model="m")
KEY = "ab" * 32


def test_a_reply_comes_back_marked_as_cached(tmp_path):
    cache = ResponseCache(tmp_path)
    assert cache.get(KEY) is None
    cache.put(KEY, REPLY)
    assert cache.get(KEY) == replace(REPLY, cached=True)


def test_the_key_covers_all_that_decides_the_reply(fake_model):
    settings = Settings.load()
    client, request = open_model(settings), ModelRequest(messages=[Message("user", "a")])
    elsewhere = Settings(environ=fake_model.environ() | {"ANTHROPIC_BASE_URL": "http://localhost"})
    keys = [
        cache_key(client, request),
        cache_key(client, request, variant=1),
        cache_key(open_model(settings, "claude-haiku-5-5"), request),
        cache_key(open_model(elsewhere), request),
        cache_key(client, replace(request, system="a")),
        cache_key(client, replace(request, max_tokens=1)),
        cache_key(client, replace(request, schema={"type": "object"})),
        cache_key(client, replace(request, messages=[Message("assistant", "a")])),
        cache_key(client, replace(request, messages=[Message("user", "a", ({"media": 1},))])),
        cache_key(client, replace(request, messages=[Message("user", "a", (), {"name": "b"})])),
        *(
            cache_key(client, replace(request, settings=ModelSettings.from_config(config)))
            for config in ({"seed": 1}, {"seed": 2}, {"tools": "a"}, {"responseFormat": "json"})
        ),
    ]
    assert len(set(keys)) == len(keys)


def test_a_damaged_or_newer_entry_is_a_miss(tmp_path):
    cache = ResponseCache(tmp_path)
    cache.put(KEY, REPLY)
    [entry] = tmp_path.rglob("*.json")
    whole = entry.read_bytes()
    newer = json.dumps(json.loads(whole) | {"version": 2}).encode()
    for content in (b"", whole[:20], b"\xff\x00", b"[]", b'{"version": 1}', newer):
        entry.write_bytes(content)
        assert cache.get(KEY) is None


@pytest.mark.parametrize("blocked", ["cache", f"cache/ab/{KEY}.json/file"])
def test_a_cache_that_cannot_be_written_fails_nothing(tmp_path, blocked):
    (tmp_path / blocked).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / blocked).write_text("in the way")
    cache = ResponseCache(tmp_path / "cache")
    cache.put(KEY, REPLY)
    assert cache.get(KEY) is None
    assert not list(tmp_path.rglob("*.tmp"))


def test_a_reader_never_meets_half_an_entry(tmp_path):
    cache, texts = ResponseCache(tmp_path), [letter * 100_000 for letter in "abcd"]

    def write_and_read(text):
        cache.put(KEY, replace(REPLY, text=text))
        return cache.get(KEY).text

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(write_and_read, texts * 20)) <= set(texts)


def test_a_plain_request_keeps_the_key_that_0_1_0_gave_it():
    client = open_model(Settings(environ={"ANTHROPIC_API_KEY": "k"}), "claude-x")
    key = cache_key(client, ModelRequest(messages=[Message("user", "a")]))
    assert key == "0155ffebefd1cefb1b5dd1d4a648ce5edd33ffdd2a947a005d0ff5593805d228"
