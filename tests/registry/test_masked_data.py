from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.registry.traces import masked_data


def test_a_password_is_masked_by_its_key_at_any_depth():
    given = {"user": "ferry42admin", "db": {"password": ["Vq7hTz92kLw4"]}, 7: None}
    assert masked_data(given, mask_secrets) == {**given, "db": {"password": ["*" * 12]}}
