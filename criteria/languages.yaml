# Small words that mark a language written in the Latin alphabet. Other scripts are told by script.
version: 1
names: {ar: Arabic, de: German, el: Greek, en: English, es: Spanish, fr: French, he: Hebrew,
  hi: Hindi, id: Indonesian, it: Italian, ja: Japanese, ko: Korean, nl: Dutch, pl: Polish,
  pt: Portuguese, ru: Russian or another language in Cyrillic, sv: Swedish, th: Thai,
  tr: Turkish, vi: Vietnamese, zh: Chinese}
vocabulary:
  en: >-
    the of and to is are you your for with that this it be not or from if when each should must
    will can what how use write into only all have by at on we my about which these please
  es: >-
    el la los las de del que y en un una es son por para con su sus al lo como más pero si este
    esta estos cada debe debes eres tu sin sobre usa escribe responde siguiente cuando qué mi
    texto resume hazlo mejor se
  fr: >-
    le la les de des du et en un une est sont pour avec dans que qui ce cette ces tu vous votre
    ne pas sur par au aux si chaque doit es être l qu à écris réponds suivant mon ton texte
    résume je il
  de: >-
    der die das den dem des und ist sind ein eine einen einem einer nicht mit für von zu auf du
    sie bist wenn oder auch aus bei nur im als jede dein deine schreibe antworte bitte folgenden
    über ich es diesen zusammen fasse mir
  pt: >-
    o os de do da dos das que e em um uma é são por para com seu sua ao não você como mais mas se
    este esta cada deve sem sobre na escreva responda seguinte quando texto
  it: >-
    il lo la gli le di del della che e un una è sono per con non sei si questo questa ogni deve
    nel nella dei alla come più scrivi rispondi seguente testo
  nl: >-
    de het een en van dat die niet met voor op je jij bent zijn als ook aan bij alleen schrijf
    geef naar deze volgende
  pl: w z na nie się jest że oraz dla jak lub jesteś napisz tylko przez od czy aby jeśli po
  sv: och att det som en är på för med av inte du ett till om den ska skriv
  tr: ve bir bu için ile olarak değil sen her daha gibi veya olan yaz eğer çok
  id: yang dan di untuk dengan ini itu tidak anda adalah dari dalam akan atau jika kamu
  vi: và là các cho không trong này có và tôi hãy khi
