# Written by benchmarks/fit_languages.py. For each language, its commonest words and runs of three
# letters, filed by cost: minus the natural logarithm of their frequency. The frequencies are from
# wordfreq 3.1 by Robyn Speer (github.com/rspeer/wordfreq), whose data is under CC BY-SA 4.0.
version: 1
"ca":
  words:
    3: >-
      de la
    4: >-
      del el els en les per que un
    5: >-
      al amb com dels es ha més no una va és
    6: >-
      això als anys aquest aquesta ara cap ens entre estat fa fer fins han hi ho ja molt on però
      quan se ser seu seva si sobre són també tot van
    7: >-
      abans així altres any aquests aquí barcelona bé cada casa catalunya ciutat contra des després
      dia dir diu dos durant em encara era estan està et fet gent govern gran gràcies haver havia he
      hem jo li lloc manera mateix millor món ni només nostra nostre nostres nou nova part passat
      país pel pels perquè persones pot primer qual qui què res sant segons sempre sense seus seves
      tan tant temps tenir tots tres té uns us vaig veure vida
    8: >-
      abril aconseguir acord agost agrada aigua algun alguna algunes alguns algú altra altre amics
      anar aquestes arribar art article atenció avui banda ben bon bona cal camp campanya camí canvi
      carrer cas catalana català causa centre cinc civil clar començar compte consell cop cos cosa
      coses costat crec cultura dades davant deixar demanar dies diferents diners dins dit diverses
      diversos dona donar doncs dones dret drets dues edició educació eleccions ell ells empresa
      empreses equip eren escola espai espanya espanyol estar estats estava estem estic europa
      exemple família famílies fan favor febrer feina fent fill fills final fora forma força foto
      general grans grup guerra has hauria havien història home homes hora hores idea imatge imatges
      important informació internacional joan juliol juny llavors llei llengua llibertat llibre
      llista lliure lo los madrid mai maig major majoria mar mare març massa mateixa matí me mentre
      menys mes mesos meu meva mi mica milions mitjans molta moltes molts moment mort mostra música
      nacional nens ningú nit nom nord nos nosaltres objectiu obra octubre pare parlar partir partit
      pas passa passar països persona pla plaça població poble poc podem poden poder podeu podria
      policia política polítics por porta posar possible pots potser president presó primera
      problema procés programa projecte prop prou punt públic pública quals qualsevol quatre quin
      quina realitat rei república resta saber segon segona seguretat sembla sentit servei serveis
      servir serà setembre setmana sigui sinó sistema situació social socials societat sol sols som
      sota sud suport sí sóc tal te tenen tenia tenim terme terra teu teva the tinc tipus tornar
      tota totes tothom tracta través treball treballar trobar tu unes units universitat vam vegada
      vegades veritat veu vist viure vol vos vídeo web zona ús
    9: >-
      acaba acabar acció accés acte actes activitats actual actualment ahir ajuda ajudar ajuntament
      alemanya allà allò alt alta alumnes amor anglès aquell aquells arribat associació atac autor
      aviat baix barri base bo canviar capital cara carrers casos catalans central cert ciutadans
      classe club comença comissió comunicació comunitat conegut control convertir conèixer cor
      costa crear creu cultural curs càrrec debat decidir defensa deixa demà departament desembre
      desenvolupament deu diari diferent difícil director dissabte diuen donat dur déu dóna economia
      edat edifici ella endavant entendre entrada entrar entrevista escriure espanyola especial
      especialment esquerra estaven estiu etc ets evitar explica explicar exèrcit farà feia fem
      festa festival fi finalment fons font formació fos fotos fou frança futbol futur fàcil gairebé
      gener generalitat grups guanyar hagi haurà heu http igual illa importants independència
      institut interior joc jocs jordi josep jove joves just justícia llarg llegir llibres llocs
      lluita llum local línia mal malgrat mans mantenir maria marxa membre membres menjar mercat
      meus mig millors minuts mitjançant mitjà model morir morts motiu moviment mundial mà ne nivell
      nombre notícies nous novembre noves obres of oficial ordre organització pagar paper paraules
      parc pares parla parlament participar partits pau pena pensar perdre personal petit petita
      pogut polític popular portar pregunta premi premsa prendre presentar primers principal
      principals problemes puc punts qualitat queda quedar raó real realment rebre regió relació
      respecte resposta resultat resultats riu sala salut santa sap segle seguir segur següent sent
      sentir seria set seua sis sobretot son sort sortir sou sovint sèrie sé tampoc tard teatre
      televisió tema temporada teniu tens territori tingut torna total troba unió utilitzar valència
      vi via viatge violència vista viu volem volen vols voltant vosaltres vull xarxa èxit últim
      última únic única
  triples:
    4: >-
      es_
    5: >-
      _co _de _re ant ar_ at_ en_ ent ia_ men nt_ ts_
    6: >-
      _al _ba _ca _di _en _es _ex _in _ll _ma _mo _pa _pe _po _pr _se _so _tr _vi aci ada ade al_
      ali all ame ari ass ats ca_ car cia cio ció com con da_ des dor eix ell em_ er_ era eri est
      ica ina int ion is_ ist ita ió_ les lit lla lle ls_ na_ nci ns_ nta nte nts ona ons or_ os_
      par per pre pro que ra_ ran rat ren res ria rs_ sa_ sta ste sti str ta_ tar tat ten ter tes
      tic tor tra tre va_
    7: >-
      _ab _ac _ad _ag _am _an _ap _ar _as _at _au _be _bo _br _ce _ci _cl _cr _cu _do _em _fa _fe
      _fi _fo _fr _ga _ge _gr _gu _ha _ho _im _ju _li _me _mi _mu _na _ne _no _ob _or _pi _pl _pu
      _qu _ra _ro _sa _si _su _ta _te _ti _to _va _ve abl act ado ala ale als ama an_ ana anc and
      ane ani ans any apa ara ard are arr art arà ast ata ate ati atr ava ave bar ber ble bre cad
      cal cam can cas cat cci cen ces cie cla col cor cre cri cs_ cta cte cti cul den der dia dic
      dis dre eco ect edi ega egu ele emp ena enc end ene eni ens ere ern err ers ert esa esc ese
      esp ess et_ eta ete eu_ exp fer fic for ga_ gar gen gra gua gue gui ial ian ic_ ici ics ida
      ide ien ies ifi ili ill ime imp in_ inc ind ine ing ini ins iqu ir_ ira it_ itz iu_ iva ive
      ix_ ixe la_ lad lan lar lat le_ leg len ler lic lis ll_ lli llo ma_ man mar mat me_ mer mes
      met min mon mpa mpl mpr nad nal nar nat nca nce nda nde ndi ndr nen ner nes nia nic nis nit
      nse nti ntr nya oca oli oll ome omp on_ one oni ont ora ord ore ori orm orr ors ort osa ost
      pat pen pla pli por pos qui rac rad ral ram rar re_ rec reg rei rem rep ret ri_ ric rie ris
      rit rma ron rra rre rta rti rà_ sal sar sca sco seg sen ser ses sit sme sol sor sos spe ssa
      sse ssi sso tac tad tal tan te_ tge tim tin tit tiu tiv tri tro tur tza ual ues ula uni unt
      ura ure us_ val ven ver ves vis vol xen àri ènc
    8: >-
      _af _av _bi _bl _bu _ch _da _du _ed _el _er _ev _fl _fu _gi _go _he _hi _hu _id _ja _jo _la
      _le _lo _ni _oc _op _ri _ru _tu _un _vo _xi aba abi abo aca acc aco acu adi adu afe afi aga
      ago agr agu aix alc ald alm alo alt am_ amb ami amp ang ano anç apr aqu arc arg arl arm ars
      as_ asc atg ato atu au_ aur aus aut avi aça bal ban bas bat ben bil bla bli bol bor bra bri
      cab cac cap cav cce ce_ cel cep cer cid cin cip cis cit cle co_ cob cos cto ctu cup cur dal
      dam dan dar dat de_ dec def dei del dem det dif din dir dit do_ don dra dri duc dur eba ebr
      eca ecc ece eci ecu eda ede efe egi egr eja el_ ela eli ema emb eme emi emo eng eno env eny
      enç epa epr equ erc erd erg erm ero erv esi eso eti etr ets eur eva eve evi exc exi ext fal
      far fec fes fia fil fin fon fra fre fun gad gal gan gat ge_ ger ges gia gic gin gir gis gna
      gon gre gut her iad iar iat ibe ibl ibu ico idi ig_ iga igi ign igu il_ ila ile im_ ima imi
      inf ino inu inv io_ iol ios ire iri isc isi ism isp iss ite iti ito its itu ius ivi ixa ixi
      ià_ ja_ jar lac lam las lau lec lem let lia lib lid lig lim lin lls llu lme lo_ log lon lor
      los lot lta lte lti luc lòg mac mad mag mal mas mba med mic mil mir mis mit mod mol mor mos
      mpe mpo mpt ms_ mul mun màt nac nam nan nco ndo ne_ nec neg nei net nfi nfo ng_ nge ngu ni_
      nim nin no_ nom nor nqu nsa nsi nst nsu nto nve nvi nvo ny_ nye nça oba obe obl obr oci ocu
      ode odi odu ofe ogi ogr ol_ ola ole olo ols olt olu oma omb omi onc ond onf ong ono onv ope
      opo org orn ose osi oss ot_ ota ote oti oto ova ove ovi pa_ pac pal pan pas pec pes pet pin
      pir pit ple plo pol pon pri pta pul pun qua ras rav rca rci rd_ rda rde rdi rea reb red ref
      rel rer reu rev rga rib rid rig rim rin rio rir rme rmi rna ro_ rob roc rod rof rog rol rom
      rop ros rot rov rqu rri rro rsi rt_ rte ré_ sab sad san sat scr scu sec sel sem si_ sic sid
      sig sim sin sio sis sió soc son spa spi spo squ st_ sto stu sub sul sum sup tab tam tav tec
      tei tel tem ti_ tia tid tif tig til tiq tir tis tja to_ ton tos tru tua tud uan uar uci uda
      ude udi uei uen uer uet ui_ uin uir uit ull ult ume unc und upa upe uri usa ust ut_ uta uti
      uto uts van var vel via vid vil vin vit voc xa_ xer xpl ya_ zac zar àni às_ àti ça_ ès_ és_
      ògi òni òri ós_
"cs":
  words:
    4: >-
      je na se to
    5: >-
      ale co do jsem pro si tak ve za že
    6: >-
      aby až bude by byl byla bylo být jak jako jeho jen ještě jsme jsou já když které který mi má
      mě nebo není než od po také ty už ze
    7: >-
      ani asi bez budou bych další den dnes dobře dva díky ho jde jeden jejich její jestli ji již
      jsi jste kde kdo kdy ke která kteří kvůli let lidí mají mezi moc mu musí mám místo mít měl
      měla může nad ne nic nikdy no nám nás něco někdo pak pod podle pokud praha proti proto protože
      proč první práce právě před přes při roce roku své ta tady taky takže tam ten teď ti tohle
      toho tom tomu tu tím třeba velmi vám vás více však všechno všechny zde české či
    8: >-
      abych ano ať budeme budete budu byli byly během celkem celou celé celý chce chcete chci chtěl
      chtěla chvíli což dalších dlouho dne dobré dobrý dobu doby době dokonce doma domů dost dostal
      druhé dvou dvě dá dál dále dítě dělat děti fakt hlavní hlavně hned hodin hodně jaké jan jedna
      jedno jednoho jednou jednu jej jenom jim jinak jiné jméno jo jí jít kam každý kdyby km kolem
      kolik kromě kterou kč lepší letech lidi lidé lze mimo minut mnoho mnou mně mohl mohla mohli
      mohou moje možná možné musím my myslím máme máte máš místě měli města město můj můžeme můžete
      nakonec například navíc naše naší nebude nebyl nebylo nechci nejen nejlepší nejsem nejsou
      největší nemá nemám nevím nich nikdo nová nové nový nyní náš ní něj nějak nějaké nějaký někdy
      několik několika některé něm období oblasti on opravdu opět ostatní ovšem patří peníze poprvé
      poslední poté pouze později počet pořád prahy praze problém prostě prosím práci prý pár pět
      především přesně příliš přímo případě rok roky rychle rád ráda rámci ráno sama samozřejmě sebe
      sebou sem sice skoro snad sobě společnost společnosti spolu stejně stojí strany stále stát
      státní svou svého svých svým svět světa světě svůj systém sám takhle takové takový tato tebe
      tedy tento the tohoto tolik tomto totiž toto trochu tuto tyto té téměř této týden tě těch
      těchto třetí tři udělat určitě usa vaše velké velký večer vidět vlastní vlastně vy vypadá víc
      vím včetně věc věci větší vše všech všem všichni vůbec vždy vždycky zase zatím zcela zejména
      zemi země znovu základní zároveň září úplně čas často česká český člověk čr čtyři část části
      řekl říct říká školy ženy život života žádné
    9: >-
      abychom akce alespoň aspoň auta auto bohužel brno brzy buď bychom byste cena cenu ceny cesta
      cestu cesty chtějí dal daleko dle dneska dnešní dny dní dobrou dobrá docela domu domácí dostat
      doufám došlo druhou druhý dvěma dát děkuji dělá dětí dříve důležité dům eu fajn film filmu
      finále firmy hodiny hry hrát http in informace jaký jasně jdu jediný jedná jedné jedním jehož
      jež jich jiného jiný jiných jistě jiří kdybych knihy konce konci konec konečně kterého kterém
      kterých kterým letos lety li lidem listopadu lépe líbí malé martin metrů mezinárodní mne mnoha
      mnohem množství mohlo možnost musel muset muž muže muži myslí málo mé mého méně místa místní
      mělo městě můžu najít naopak naprosto např naši našich nebudu nebyla nejde nejvyšší neměl
      nemůže nemůžu new nimi noc noci novou nového nových nově náměstí národní ním ně nějakou někde
      někoho některých oba občas of okolí ona oni organizace pan paní pavel petr platí pocit policie
      pomoc pomoci pomocí postupně potom pravda pravdu prezident problémy prodej program projekt
      prostřednictvím prostředí prvním práva právo přece přesto přijde přitom přišel půl rady
      republice republiky rodiny rodiče rovněž rozdíl rozhodnutí rozhodně ruce rádi různých sami
      situace skupiny slova slovo služby smrti sociální soutěže součástí společně spíš spíše stal
      stalo stav stavu stačí století straně státu střední svoje svoji svém systému taková teda tehdy
      tisíc tzv tým týmu utkání vede vedení vedle velkou velká vláda vlády vody vyšší vzhledem váš
      vážně ví víte výsledky včera věcí vědět věku většina většinou zatímco začal začala začátku
      začíná zařízení zda zdarma znamená zprávy zpět zrovna základě zákona zápas zítra území času
      čeká česku českého českých člověka článek čím číslo řekla řešení řízení škola škole špatně
      štěstí žena životě žádný
  triples:
    5: >-
      _ne _po _pr _př ch_ ní_
    6: >-
      _do _ko _ma _na _ob _od _ro _sp _st _vy _vý _za al_ at_ ce_ ci_ em_ ení ho_ ick il_ ist it_
      je_ ka_ ku_ ky_ la_ li_ na_ nou né_ ný_ ně_ ost ou_ ova pro pře sta sti val vat ého ích ím_
      ých
    7: >-
      _ba _be _bo _br _ch _de _di _dr _hl _ho _hr _in _ja _je _ka _kl _kr _le _li _me _mi _mo _no
      _ná _op _pa _pe _pl _ra _re _sa _se _sk _sl _so _sv _ta _te _tr _ve _vo _vz _vě _zv _zá _če
      ace ají ala ali alo ast ate ati ave avi bra cen cha cho chá cké cký cí_ da_ den dno dní dob
      dov du_ dy_ děl ech edn ek_ ekt el_ ele en_ ena eno ent ené ený er_ est et_ ečn hla hod hov
      hra ice ie_ ila ili ilo ite jed jí_ jíc jší kla kol kom kon kou kov ká_ ké_ kéh ký_ kýc ků_
      lad las lav le_ led len let lit lní lo_ lou lov lu_ ly_ mat me_ men mi_ mil mu_ nal nce nec
      nej nem nep nes nic no_ nos nov nsk nu_ ny_ ná_ néh níc níh ník ním nýc něn ode odn oje ole
      oli olo out ovi ovn ovo ová ové ový ově pad pla pod pok pol pom por pos pot pov pra při pří
      ra_ rac rad ran rat rav raz rob rod ros rov roz ru_ ry_ rát ráv sko ské ský sla sle slo sou
      spo st_ ste stn sto str stu stá stř ta_ tal tav te_ tel ter ti_ tic tiv tní tor tou tov tra
      tro tu_ ty_ tí_ tře uje ují va_ van ved ven vin vní vol vá_ ván vé_ ví_ věd vět zen zna ách
      áln ám_ ání áva ém_ ící ího ým_ ční řed řen ší_ žen
    8: >-
      _ak _al _an _ar _au _bl _bu _ce _ci _da _dv _dá _dě _dů _el _ex _fa _fi _fo _fr _ha _he _ji
      _ku _la _lo _lé _ml _mu _mí _mě _ni _ně _oc _ok _or _os _ot _pi _pu _pá _pů _ru _ry _sc _si
      _sm _sn _sr _su _ti _to _tu _tv _tě _uk _um _up _us _uv _va _vi _vl _vr _vá _ví _zb _zd _ze
      _zk _zl _zm _zn _zp _ús _čt _ře _ži abi ach aci ací ad_ ada ade adi adl adn adu ahr aji ako
      akt ale ama ame ami an_ ana anc and ane ani ank ano ant ané aný aně apo ara ard ari aro art
      asi atn ato atu aut ava avo aví aze ačn ba_ bal bav ben ber bez bil bje bní boj bor bro bu_
      bud by_ byt cel chl chn chr chu chy cká cov cíc ců_ dal dat de_ dej del dem des dil din dit
      div dla dlo dni dné dně dok dom dop dos dou dpo dra drž dst dvo dá_ dán dáv dí_ dě_ ec_ eck
      eda ede edi edl edo eds ej_ ejn ejí eko ela eli elk eln elo eme emi emn emo enc ene eni enk
      ens ená epo epř era ere eri ern ero ers erv es_ ese esk esl ete eti evi ezd eze ezn eče eži
      for fot gen gra ha_ hal hat her hle hlá hol hop hor hro hrá hu_ hy_ ház ich ici ide ii_ ika
      iko iln ily in_ ina ine ini ink ino ins int inu iny iná ion is_ isk ita iti ito itu iva ivn
      ivo iál ičk išt jak jem jen jev jez ji_ jis kal kam kan kar kat kaz kem kli klá ko_ kos kra
      kro krá kti kto kup kém kým lan lat lec lej lek lem les lev leč lic lid lik lin lis liv lné
      lně log los lož lsk lád lán lé_ lí_ lů_ ma_ mal man mar met min mní moc mod mon mot mov mus
      my_ mys mín měn měs nad nam nap nat nav nci ne_ neb ned nen ner net nev nez ng_ ni_ nik nil
      nis nit nič not nst nt_ nta nte nti nul nut nál nám nás náv ném ným něj obe obl obn obo obr
      oby oce och od_ oda odi odl odo odp ods odu odv odí ogi ohl oho oji oko okr oku ola oln olu
      oma ome omi omo omu on_ ona one oni ont oná opa opi opr or_ ora ore ori orm orn oro ort oru
      osl ote oti otn oto otř ouc ouh oup ous ouž ove oze ozn oči ože pan par pat pen per pil pis
      pit pln plo plá poc poh poj pop pou poz poč poř pre prá prů raj rak ral ram rch rec rem ren
      res rez ric ris rit rní roj rok rom ron rop rou rsk rál rán rů_ sam sch se_ sed sil ska skl
      sku sky ská slu sní sob sov spe spě stv stí stě su_ svě sy_ tak tan tar tat tec tek tem ten
      teč tik til tin tis tit tka tky to_ tom tre tru trá tsk tuj tup tur tvo tvr tví tál táv té_
      tě_ těn tří tů_ uch ude uni upi us_ ust ut_ uto uše uži uží vaj var vel ver ves vid vil vis
      vit vla vlá vně vod voj vou vov vra vsk vu_ vy_ vyb vyh vyp vys vít vý_ výc vě_ vře ych ysl
      yst zac zah zaj zal zam zap zas zav ze_ zel zem zko zku zni zná zor zov záv zí_ áda ádn ále
      áme án_ áno árn ást át_ áte átk ávn ává áze ík_ íle íme íst íte íva ívá ými čas ček čen čer
      čil čin čit čka čky čné čí_ ějš ěla ěle ění ěst ře_ řeb řej řek řel řes ři_ řil řip řád ří_
      říd šen ško ště ším ům_ že_ žel žil žit živ žov ží_ žív
"da":
  words:
    4: >-
      af at den det en er for har ikke jeg med og på til
    5: >-
      de der du et fra han kan men om skal som så var ved vi
    6: >-
      alle bare blev bliver da dem dig efter eller få godt havde have her hun hvad hvis hvor kunne
      lidt lige man meget mere mig min noget nu når også op over se sig to ud vil være år
    7: >-
      aldrig alt altid anden andet andre arbejde bedre bedste blevet blive brug både børn dag
      danmark dansk danske del denne deres dette din dine disse dit dog end fik finde flere folk
      fordi får før første gang gerne giver god gå går gør gøre ham hans hele helt hos hvordan
      hvorfor igen ind ingen ja jo kom komme kommer kun københavn lille mange mellem mest mit mod må
      måske ned nogen nogle nok ny nye os ret samme sammen selv ser siden sidste siger sin skulle
      stadig stor store sådan tage tager tak tid tilbage tre tror uden under ville vores været
    8: >-
      aarhus aften al allerede alligevel altså arbejder bag begge betyder billeder blandt blot bruge
      bruger bruges brugt burde by byen bør ca dage dagen danmarks dele derfor dr død døde egen
      ellers elsker endnu eneste faktisk familie fandt fantastisk far fast fejl fem film finder
      findes fint fire fleste flot forbindelse forhold form forskellige forstår fortæller frem
      fundet fået føler følge først gamle gange gav gennem gik give gjorde gjort glad gode grund
      gået haft handler hej heller hende hendes hinanden historie hjem hjælp hjælpe hold holde
      holder hurtigt hvem hver hvert hvilken hvilket håber høre igennem imod inden indtil intet især
      jer jeres job kamp kender kl klar kommet kommune kort kr kvinde kvinder købe kører lad lang
      langt lave laver lavet lide ligesom ligger liv lov lyder længe længere læse mad mand mener
      mennesker mens mindre mine minutter mor morgen måde mål måtte mænd møde navn nej nr nyt næste
      næsten ofte ok omkring ord par penge personer plads problemer rigtig rigtigt rundt række sagde
      sagt samt samtidig selvfølgelig selvom senere ses set sidder side sige sikkert sine sit sker
      slet små snart spiller spørgsmål sted stedet stort stå står større største svært synes således
      sætte søn taget tale the tiden tidligere timer ting tog tur tv tænke tænker tæt ude uge unge
      usa valg vej vejen vel venner verden via vide videre vigtigt virkelig virker viser vist væk én
      ønsker
    9: >-
      aalborg ad afsnit aftale alene and antal april arbejdet artikel bad baggrund barn bedst
      begynder begyndte behøver bestemt består betale bil billede blå bo bog bor brugte bøger cm
      danskere datter dejligt derefter dermed desuden desværre direkte dyr dårlig dårligt egentlig
      eget egne ej eksempel ekstra el ende endelig ene engang enkelt enkelte eu europa fald familien
      fat fc fedt find fly fodbold fokus foran forbi forslag forstå fortsat fortælle forældre fri
      fuld fx fælles følgende følger galt gammel gift givet grad gratis gud gælder ha hedder helst
      hen herunder hjemme hjemmeside hjælper holdt hovedet hus huset husk huske hvide hvornår hånd
      hårdt høj højere højre højt hører hørt ifølge in inde indeholder indenfor it januar john
      jorden juni kaffe kalder kampe kampen kendt kendte klart km kræver kæmpe kæreste kærlighed
      københavns køre la lade land lande landet lange lars leder let leve lever live livet love lyst
      lære lærer læs løb løber løbet maj manden mangler marts masse masser medlemmer mening meter
      michael millioner mindst mio moderne mulighed muligt musik måneder mærke netop new nogensinde
      normalt nummer nuværende nå nødt odense of offentlige okay ol område området on passer perfekt
      person peter pige piger plan politiet politik politisk pr pris problem præcis prøve rejse
      resten rigtige råd sag sagen samarbejde samlet sat seks sende sender sendt seneste september
      sex sgu sidst sikker sikre sjovt skabe skat ske skole skolen skrevet skrive skriver slags slog
      slå sort spil spille spillere spillet spise spændende stand starter steder stil stille stod
      stop stærkt støtte super svar særlig sæson sæt sætter søde søger tag tal taler tidspunkt
      tilfælde time tro trods troede tøj uanset uddannelse udvikling uger valgt vand vandt velkommen
      venstre venter verdens video vidste vinde vinder virksomheder vis vise vær værd yderligere
      året årets århus års ældre ønske
  triples:
    4: >-
      er_
    5: >-
      _fo de_ der ede en_ ere et_ for ing nde ne_ ter
    6: >-
      _an _be _fr _in _ko _ma _op _pr _re _sk _st _ti _ud age and ati del den eli els end ene ens
      ent eri ern ers es_ est ge_ gen ger gt_ ig_ ige igt ill ind ion isk ist ke_ ker kke le_ ler
      lig lle lse men mme ner ng_ nge nin ns_ nte on_ one ove re_ red ren rer ret rin rne se_ sen
      ser ske sta ste sti str te_ ten tet til tio tte und ver
    7: >-
      _af _al _ar _ba _bi _bl _bo _br _bu _ca _ch _co _da _de _di _do _dr _en _fa _fi _fl _ga _ge
      _gr _ha _he _ho _hu _ka _kl _kr _la _le _li _lo _me _mi _mo _na _ne _no _om _ov _pa _pe _pl
      _po _ra _ri _ro _sa _se _si _sl _so _sp _su _sy _ta _te _to _tr _un _va _ve _vi _væ abe ade
      agt akt al_ ald ale ali all amm an_ ane ang ann ans ant ar_ are ark art ass ast at_ ate att
      ave ben ber bes bet bor dde des det dig dle dre ds_ dse dst dt_ ed_ eds eks ekt el_ ele ell
      ert erv esk ess ett eve fre fte før gan gel get gge ghe gne gra gte han hed her hol ide ie_
      ien ier igh in_ ina ine ins int is_ ise ite ive jer kab kel ken ket kla kom kon kri kti lad
      lag lan ld_ lde led len let lin lit lli lt_ man mar me_ med mel mer min mod nal nat nd_ ndi
      ndr nds ndt ned nen nes net ngs nis nke nne nse nsk nst nt_ old omm ons or_ ord ore org ori
      orm ors ort par per pla ppe pro ran rat rbe rd_ rde reg rel rem res rie rig ris rke rli rre
      rs_ rsk rst rt_ rte sam sel sk_ ska ski skr son spi sse st_ sto tag tal tan tat ted tel tes
      tid tig tin tis tiv tni tor tra tre tri tro træ ts_ tur uds us_ van var ve_ ved ven vin vis
      vær yde ænd ære øre
    8: >-
      _ad _ak _am _as _au _by _bø _ce _du _dy _dø _ef _ek _el _er _ev _fe _fu _fæ _fø _gi _gl _go
      _gu _hi _hj _hv _hy _hå _hæ _hø _id _im _is _ja _je _jo _ju _ke _ki _kn _ku _kv _kæ _kø _lu
      _ly _læ _lø _mu _må _mø _ni _ny _næ _nø _or _pi _pu _på _ru _ry _rø _sc _sh _sm _sn _sv _sæ
      _sø _th _tu _ty _tæ _vo _wa _we _wi _år aar ab_ ad_ adi ads aff afs aft ag_ akk als alt am_
      ama ame ami amp ana anc ani ank app ara arb ard ari arl arm arr ars as_ ask ato atu avn ay_
      bag bal ban bar be_ bed beg bej bek bel bev bil bla ble bli blo bol bra bre bri bro bru bry
      by_ byg car ce_ cen cer ch_ cha che ck_ dag dan dat ded dem dia die din dis dli dni dom dra
      dri dsk dsp dta dte dvi edi edl eft ega ege egi egn ejd eje ejl ela eld elt em_ ema eme emi
      emm emo ems eng enh eni enn era erd erf erg erh erk erl erm ero err ese esp eta ete eti etr
      ets eva evi evæ ey_ fal fan far fer ffe fil fin fly fol fra fri ft_ ful fun fær føl gar ged
      ges gis giv gle gni gre gru gs_ gst gti gør hal har hav hel hen hje hov hus høj ia_ ial ian
      ibe ice id_ ids idt iel iet ift igg ign igs ik_ ika ike ikk il_ ilb ild ile ili ils ilt ime
      ini ink ire irk iss it_ ita iti itt iv_ ivi jde je_ jem jen jor jæl kal kam kan kar kas kat
      ked kes kil kin kle kli kni kol kor kra kre kro kræ ks_ kse kt_ kte kul kun la_ lar las lat
      ldi ldt leg lej lek lem les lev lge lid lie lik lis liv lke ll_ lla lod log lok lov ls_ lsk
      lst lte lut ly_ lys læg læn lær løb løs ma_ mag mal mas mat mes met mid mil mis mon mor mpe
      mst mt_ mun mus mål mær na_ nan nce nda ndl nel nem nie nkt nli nor nsi nta nti ntr ode off
      og_ oge ogi ole oli olk oll olo om_ ome omp oms ona ond oni ont opl opp ops opt ora orb orh
      ork orl orn orr orv ose ost ote ott pe_ pen pet pil ple pol por pre pri præ ra_ rad raf rag
      rak ral ram ras rav rdi rea rej rek rev rg_ rga rge ri_ ric rid rik rim rit riv rk_ rla rma
      rme rn_ ro_ rod rog rol rom ron rop ros rri rse rsi rso rti rud rug rum run rup rus rve ry_
      ryd ryg råd ræk ræn ræs sag sal san sat sek ses set sid sig sik sin sio sis sko sku sky skæ
      sla sle sli slu sma sme smi sni sol som sor spa spe spo spr ss_ ssi stu sty stå stæ stø sva
      svi syn sæt søg tab tar teg tek tem the tie tik tim tit tje tli tol ton tru try tyr tæn tør
      ud_ udd ude udf udv uer uge ugt ukk ukt uld ule ult um_ ung uni unk up_ ur_ ure use usi ust
      uti utt val vej vel ves vet vid vig vil vir vne ygg ygt ykk yld ynd yre yst ytt åde ånd år_
      æde æge ægg ægt ækk æld æng ænk ær_ ærd ærk æse æst ætt æve øbe øde øge øje ømm ør_ ørs ørt
      øst øve
"de":
  words:
    3: >-
      die
    4: >-
      das der ich in ist und
    5: >-
      aber als an auch auf bei dass dem den des ein eine er es für im mit nicht sich sie so von wie
      zu
    6: >-
      am aus bis da dann diese doch du durch einem einen einer habe haben hat hier ihr immer ja
      jetzt kann mal man mehr mich mir nach noch nur oder schon sein sind um vor war was wenn werden
      wieder wir wird wurde zum zur über
    7: >-
      ab alle alles also andere anderen beim bin dabei damit denn deutschland dich diesem dieser
      dieses dir dort eines einfach erst ersten etwas ganz gegen geht gerade gibt gut hab hast hatte
      heute ihm ihn ihre ihrer jahr jahre jahren kein keine kommt können lassen leben machen macht
      mein meine menschen muss müssen neue nichts nun ob ohne sehr seine seiner seit selbst soll
      sollte sondern uns unter viel viele vom waren warum weil weiss weiter wer will wirklich wo
      wurden wäre würde zeit zwei zwischen
    8: >-
      abend allein allem allen allerdings alten anders arbeit arbeiten art ausserdem bald beide
      beiden beispiel bekommen bereits berlin besonders besser besten bild bist bitte bleiben bleibt
      bzw dafür daher dank danke daran darauf darf darüber davon dazu de dein deine denen deren
      deshalb dessen deutsche deutschen dies diesen direkt drei eben ebenfalls echt eher eigenen
      eigentlich einige einmal ende erhalten erste essen etwa euch euro fall familie fast finden
      findet frage fragen frau frauen gab ganze ganzen gar geben gehen gehört geld gemacht genau
      genug gerne gesagt geschichte gesehen gewesen ging glaube gleich grosse grossen grund gute
      guten halt halten hatten haus heisst hin hinter hätte ihnen ihrem ihren ins je jeden jeder
      jedoch jemand junge kam kannst kaum keinen kinder klar kleine kleinen kommen konnte kurz
      könnte land lang lange leider letzten leute liebe lieber liegt lässt mag mann meinem meinen
      meiner minuten morgen musik musste möchte möglich münchen nachdem nacht namen natürlich ne
      neben nehmen nein neu neuen nie of oft online ort paar platz polizei pro problem recht richtig
      sagen sagt sagte schnell schule schön sehen sei seinem seinen seite sicher sieht sofort sogar
      solche sollen sollten sonst sowie spiel spielen später stadt stand statt stehen steht stellen
      stunden tag tage teil the thema tun uhr unser unsere unternehmen usa vielen vielleicht vier
      wasser weg wegen weit weitere welche welt wenig weniger werde wissen woche wohl wollen wollte
      worden während würden zeigt zurück zusammen zwar zweiten überhaupt
    9: >-
      ach afd all aller alt alte alter and anderem anderes anfang angst april artikel aufgrund augen
      august ausser auto bayern bedeutet bekannt bekommt bereich beste besteht bestimmt bevor bilder
      bisher bisschen blick brauchen braucht bringen bringt buch ca cdu dachte dadurch dagegen
      damals danach darum deinen deiner denke denken deutlich deutsch dinge dr dürfen ebenso egal
      eigene einigen einsatz einzige eltern endlich entwicklung erfolg ernst erreicht eu europa
      fahren falls fand fest film finde folge folgen form frankfurt frei freund freunde früher fällt
      führen führt fünf gefunden gegeben gegenüber gekommen gemeinsam genommen gern gesellschaft
      gestern geworden gilt glauben gleichzeitig glück gott gross grosser gruppe habt hamburg hand
      handelt hause helfen her herr hilfe hoch hoffe hält hätten höhe hören idee ihres ii innerhalb
      insbesondere insgesamt internet irgendwie is jede jedem jedes job juli jungen juni kaufen
      keiner kind kirche klasse konnten kopf kosten krieg köln könnten lage laut leicht lernen lesen
      letzte liegen liess links los läuft mach mai manchmal mehrere meinung meist meisten mensch
      michael millionen mitte moment mutter mädchen männer märz möglichkeit na name neues new
      niemand nimmt november nr nächste nächsten nämlich oben obwohl oh ok oktober partei passiert
      per person personen peter politik preis probleme prozent rahmen raum raus rechts reden
      regierung rein richtung rolle rund sache sachen schaffen scheint scheisse schlecht
      schliesslich schreiben schweiz schwer sechs sehe seines seiten september setzen sex sohn
      sommer sowohl spass spd spiele spielt sprechen spricht st stark stelle stellt stimmt strasse
      stunde stück suche suchen super system tagen tatsächlich team titel to tochter tod treffen
      trotz trotzdem tut unseren unserer us vater vergessen verschiedenen verstehen versucht video
      voll vorbei völlig wahl wahrscheinlich wann weiteren welches wert wichtig wien wieso willst
      wobei wochen wohnung wort wären zahl zahlen zehn zeigen ziel ziemlich zudem zukunft zunächst
      zweite österreich
  triples:
    4: >-
      en_ sch
    5: >-
      _be _ge _ve che er_ gen hen ich nde ng_ ste te_ ten ter ung ver
    6: >-
      _ab _an _au _ei _er _ko _ma _re _sc _st _un _we ach and ang auf aus ben ber ch_ cha cht den
      der ein eit ell end ens ent ere ern ers ert es_ est et_ ge_ ger ges he_ her ier ige ing ion
      isc ist le_ len lic lle men nd_ nen nge nte on_ rei ren rt_ rte run sen sse st_ sta tig tra
    7: >-
      _al _ar _ba _bi _br _bu _ch _co _da _de _di _en _fa _fe _fl _fo _fr _gr _ha _he _hi _ho _in
      _ka _kl _kr _la _le _li _me _mi _mo _na _ne _pa _po _pr _ra _ro _sa _se _si _so _sp _ta _te
      _tr _vo _wa _wi _ze _zu _üb aft age ahr akt al_ ale ali all alt amm an_ ank ann ans ant anz
      ar_ arb art ass ate ati aue bar bei bes chi chl chn chr chs chu chw ck_ cke de_ des det dig
      ebe ech eck ede ege ehe ehr eic eig eil eis ekt el_ ele elt ene era erb erf erg erh eri erk
      erl erm err eru erw erz esc ese ess ete etr etz eut fen fer ffe for fre ft_ fte geb gef geh
      gel gew gt_ gun haf hal han hau hei hin hle hme hne hre ht_ hte ick ide ie_ ieb ied iel ien
      ies ig_ ill in_ ind ine ini inn ins int is_ ise iss it_ ite iti itt ive ke_ kei ken ker kom
      kon kt_ kte kti lag lan lau leg lei ler lie lin lis ll_ los lt_ lte lun man mar mer min mit
      mme nac ndi ne_ ner net ngs nie nis nke nne ns_ nsc nst nt_ nti oll omm one ord org ort par
      per pie pro rag ran rat rau rbe rch rde re_ rec res rge ric rie rin ris rke rli rn_ rsc rst
      rüc sam se_ sel ser sge sic sie spi spr ss_ ssi sst sti str stä tan tei tel tes tet the tie
      tio tis tiv tli tor tre tri ts_ tsc tte tun tze uch uer um_ und unt us_ usg uss ust ute vor
      wei wer zei zen zie änd übe ück
    8: >-
      _ad _ak _am _as _at _bl _bo _ca _do _dr _du _el _em _ex _fi _fu _fü _ga _gi _gl _go _gu _hu
      _hä _ir _ja _je _jo _ju _ke _ki _ku _kü _lo _lu _mu _ni _no _ob _or _pe _pf _ph _pi _pl _pu
      _qu _ri _ru _rü _su _sy _th _ti _to _um _vi _wo _zi _zw abe abg abs ack ade adt aff ag_ agt
      ahl ahm ahn ain als am_ ame ami amt ana anc ane ani ara ard are ari ark arm arr ars as_ asc
      ast at_ ath ats att atu atz au_ aub auc aut ban bau be_ bed bef beg beh bek bel bet bew bez
      bge bie bil ble bli bra bre bri bst bt_ bun bur ce_ chm cho chä ckt dar del dem deu die din
      dis dli dre dri dun dur edi efe efü ega egi egr egt eha ehm eht ei_ eib eid eie eif eih eim
      ela elb eld eli eln els em_ ema eme emi ena enb eng enh eni enk enn enz erd erp erv esa esi
      esp esu ett eue eug eur ewa ewe ewi fac fah fal fan fas fe_ fei fel fes fge fin fli fol fra
      fri fun fäl füh gab gan gar geg gek gem get gie gis gke gle gli gne gra gre gri gro gru gs_
      gst gte har hel hem hes hic hie hil his hl_ hla hli hlt hol hr_ hri hrt hru hse hst hti hts
      hul hun hwe hör ia_ ial ibe ief ieg ieh iet ife iff ift igk igt igu ik_ ika ike il_ ild ile
      ili im_ imm ina inf ink inz irk isi ita its itu itz itä iv_ ivi izi kal kan kar kat kau kel
      kin kla kle kli kra kre kri kun lar las lat lbe ld_ lde leb les let lge lig lit lli lls llt
      llu ln_ log ls_ lti ltu lus län mac mal mas mat me_ mei mel mes met mie mil mis mmt mon mpf
      mt_ mun mus na_ nah nal nan nat nbe nda ndl nds ndu neh nel nes neu nfa ngl nha nhe nig nit
      nkt nli nn_ nnt nom nor nse nsi nsp nta ntl ntr nts ntw nun nve nz_ nze nzi nzu obe och ock
      ode off oge ogi ohn ole olg oli olo ome omi omp ona oni onn ons ont or_ ora ore ori orm ors
      os_ ose oss ost ote ott pan pas pen pfe pla pol por ppe pra pre pri prä ra_ rac rad raf rak
      ral ram ras rba rbr rd_ rdi rea red reg rem rer ret reu rfa rfe rg_ rga rha rhe rif rig rik
      rit rkt rla rle rma rme rmi rne roc rol rom ron rop ros rot rre rs_ rsa rse rsp rti rtr rts
      ruc ruf rwa rwe rze rän sag san sat seh sei set sig sin sio sis sit sla sol son sor spa spe
      spo ssa stl sto stu stü suc sun swe tad tag tal tar tat tau teh tem teu tge tha tik tim tin
      ton tro tru trä tst tt_ tur tz_ tzt tzu tän tät ube uck uen ufe ufg uft uge ule uli ult ume
      ums une unk uns ur_ urc ure urg usa usc use ut_ uti utz ve_ ven vie vol wah wal wan war weg
      wel wen wes wie win wir wis woh wor zah ze_ zer zt_ zte zug zun zur zus zwe äch äft ähr ält
      äng äss ät_ ätz üch ühr ünd üss
"en":
  words:
    3: >-
      the
    4: >-
      and in is of to
    5: >-
      are as at be but by for from have he it not on that this was with you
    6: >-
      about all also an been can do get had has her his how if just like me more my new no now one
      or out people she so some their them there they time up we were what when which who will would
      your
    7: >-
      after always am any around back because before being best better between both come could day
      did down even every find first go going good got great help here high him home into its know
      last life little long look love made make man many may most much need never off old only other
      our over part really right said same say see should since something state still such take than
      then these think those three through too two us use used very want way well where while why
      work world year years
    8: >-
      able actually again against age ago air almost along already american among another anyone
      anything area ask away bad based become believe big bit black body book business buy call
      called came car care case cause change check children city class close comes coming community
      company control country course court data days deal death development different does doing
      done due during each early either else end enough ever everyone everything face fact family
      far feel few five following food form found four free friend friends fuck fucking full further
      future game games general getting girl give given god government group guy guys half hand
      happy hard having head health heart history hit hope hours house however human idea important
      including information international job john keep kind known large late later law least leave
      left less let level light line live local looking looks lost lot low makes making matter maybe
      mean means members men might million mind minutes money months morning move mr music must
      myself name national needs news next nice night north nothing number office often oh once open
      order others own party past pay per person place play playing please point police possible
      post power president pretty probably problem public put question rather read real reason red
      remember report research room run saw saying says school season second seen series service
      services set several shit short show side single small social someone soon south special start
      started states stay stop story support sure system taken taking talk team tell thank thanks
      thing things third though thought times today together told took top true try trying turn
      under understand united university until using video wait wanted war watch water week went
      whether white whole win within without woman women working wrong yeah yes yet york young
      yourself
    9: >-
      ability above absolutely access according account across act action active activities add
      added addition additional address administration advice africa agree agreement ahead al album
      allow allowed alone although amazing america amount analysis announced annual answer anti
      anymore anyway approach april areas army art article asked asking ass associated association
      attack attention august australia australian author available average award awesome baby ball
      band bank bar base basic battle beach beat beautiful became bed began beginning behind below
      beyond biggest bill block blood blue board books born bought box boy boys brain break bring
      british broken brother brought brown build building built california calling calls campaign
      canada cancer cannot capital captain card career carry cars cases cash caught caused center
      central centre century certain certainly challenge chance changed changes character characters
      charge chief child china chinese choice choose christian christmas church civil claim clean
      clear clearly closed club co coach code cold collection college color comment commercial
      commission committee common companies compared competition complete completely computer
      conditions conference congress consider considered construction contact content continue
      continued contract cool cost costs council countries county couple cover crazy create created
      credit crime cross culture cup current currently cut dad daily damage damn dance dark date
      daughter david de dead december decided decision deep defense definitely degree department
      described design designed despite details developed die died difference difficult direct
      direction directly director disease district doctor dog door double doubt dr dream drink drive
      driving drop earlier earth easily east easy eat economic education effect effective effects
      effort eight election ended energy england english enjoy entire episode equipment especially
      established etc europe european event events eventually evidence exactly example except expect
      expected experience explain extra eye eyes facebook fair fall families fan fans fast father
      favorite fear features february federal feeling feels feet felt female field fight fighting
      figure film final finally financial fine finish finished fire fish fit floor focus follow
      followed football force forces foreign forget former forward france french friday front fully
      fun funny gas gave gay generally george german germany gets girls gives giving glad global
      goal goals goes gold gone gonna gotta grand greater green ground groups grow growing growth
      guess gun hair hands happen happened happens hate hear heard heavy held hell helped hey hi
      higher highly himself hold holding holy hospital hot hotel hour huge hurt husband ice ii image
      imagine immediately impact include included includes income increase increased independent
      india indian individual industry inside instead insurance interest interested interesting
      internet involved island issue issues itself james january japan jesus jobs join judge july
      june justice kept key kid kids kill killed killing king knew knowledge knows la lack lady land
      language largest latest laws lead leader leading league learn learning leaving led legal
      letter levels likely limited lines link list listen literally lived lives living lol london
      longer looked lord lose loss lots loved lower luck machine main major majority male management
      manager march mark market marriage married master match material meant media medical meet
      meeting member message met michael middle miles military mine minister minute miss missing
      model modern mom moment month mother moved movement movie moving mrs multiple named names
      nation natural nature near nearly necessary needed network nobody non none normal note notice
      november numbers october offer officer official oil ok okay older ones online opening
      operation opinion opportunity organization original otherwise outside overall page paid pain
      paper parents park particular particularly parties parts pass passed patients paul peace
      percent perfect performance perhaps period personal peter phone photo physical pick picture
      pictures piece places plan planning plans plant played player players plus points policy
      political poor popular population position positive posted potential practice pre present
      press pressure previous price prices primary private pro problems process product production
      products professional professor program programs project property protect provide provided
      published purpose quality questions quick quickly quite race radio range rate rates re reach
      reading ready reality reasons received recent recently record records region regular related
      relationship release released reported reports required resources respect response responsible
      rest result results return review rich rights risk river road rock role round rule rules
      running russia russian safe safety sale sales san save scene schools science sea search secret
      secretary section security seeing seem seems self sell send senior sense sent september
      serious seriously seven sex shall share ship shop shot showing shown shows sick sign
      significant similar simple simply sir sister sit site situation six size skin sleep smith
      society sold sometimes son song sorry sort sound sounds source space speak speaking specific
      speed spend spent sports spot spring st staff stage stand standard star starting statement
      station step stock store stories straight street strong student students studies study stuff
      stupid style subject success successful summer sun sunday super supposed sweet systems table
      takes talking tax teacher teams technology telling ten term terms test texas text themselves
      theory thinking throughout thus title tomorrow tonight total touch tour towards town track
      trade train training travel treatment tried trip trump trust truth turned tv type uk union
      unit unless upon uses usually value various version via view visit voice vote waiting walk
      wall wanna wants washington watching ways wear website weekend weeks weight welcome west
      western whatever whose wide wife william winning winter wish won wonder word words worked
      workers works worse worst worth wow write writing written wrote yesterday
    10: >-
      absolute abuse academic academy accept accepted accident accounts accurate accused achieve
      achieved acid acting actions activity actor actress acts actual ad adam adding administrative
      admit admitted adopted adult adults advance advanced advantage adventure advertising affairs
      affect affected afford afraid african afternoon aged agencies agency agent agents ages agreed
      ah aid aim aircraft airport alan alcohol alex alive allowing allows alongside alternative
      amazon americans ancient andrew angel angeles angry animal animals anniversary answers anxiety
      anybody anywhere apart apartment app apparently appeal appear appearance appeared appears
      apple application applications applied apply appointed appointment appreciate appropriate
      approval approved approximately argue argument arm armed arms arrest arrested arrival arrived
      articles artist artists arts asia asian aside asks aspects assault assembly assessment assets
      assistance assistant assume atmosphere attached attacked attacks attempt attempts attend
      attended attitude attorney attractive audience audio authorities authority authors auto
      automatically avoid awards aware awareness awful babies background badly bag balance balls ban
      banks barely bars baseball basically basis basketball bath bathroom battery bay bbc bc bear
      beauty becomes becoming bedroom beer begin begins behavior belief believed bell ben benefit
      benefits besides bet bible bigger bike billion bills bird birds birth birthday bitch blame
      blind blog blow boat bob bodies bomb bond bone bonus border boss boston bottle bottom bound
      bowl boyfriend branch brand brazil bread breakfast breaking breaks breath brian bridge brief
      bright brilliant bringing brings britain broad broke brothers budget buildings bullshit bunch
      burn burning bus bush businesses busy button buying ca cabinet cable cake calm camera camp
      campus canadian candidate candidates cap capable capacity captured carbon cards careful
      carefully carolina carried carrying cast castle cat catch category catholic cats causes
      causing celebrate cell cells cent ceo chain chair chairman challenges chamber champion
      champions championship chances changing channel chapter charged charges charity charles chart
      chase chat cheap checked cheese chemical chest chicago chicken childhood chocolate choices
      chose chosen chris christ circle circuit circumstances cities citizens claimed claims classes
      classic click client clients climate clinical clinton closely closer closing clothes clothing
      cloud clubs coal coast coffee collected colorado colors colour combat combination combined
      comedy comfortable command commander comments committed communication communications
      communities compare comparison competitive completed complex complicated components concept
      concern concerned concerns concert concrete condition conduct conducted confidence confirmed
      conflict confused connected connection consequences conservative considering consistent
      constant constantly constitution consumer contain contained contains contemporary contest
      context continues continuing contrast controlled convention conversation cook cooking copy
      core corner corporate corporation correct count counter courses courts coverage covered
      covering covers crash cream creating creation creative crew criminal crisis critical criticism
      crowd crown cry crying cultural curious customer customers cute cutting cycle da dan dancing
      danger dangerous daniel dates dating dave davis dc dealing deals dear deaths debate debt debut
      decade decades decide decisions declared dedicated deeply defeat defence defend defined
      definition degrees deliver delivered delivery demand democracy democratic democrats depending
      depends depression depth deputy describe description deserve desire destroy destroyed detail
      detailed determine determined develop developing device devices dick diet differences digital
      dinner directed directors dirty discovered discovery discuss discussed discussion display
      distance distribution divided division dna doctors document documents dogs dollar dollars
      domestic don donald dont doors download draft drama draw drawing drawn dreams dress drew
      drinking driven driver drivers dropped drug drugs drunk dry dude duke dumb duty dying earn
      earned easier eastern eating economy ed edge edition editor educational edward effectively
      efforts egg eggs egypt el elected elections electric electronic element elements elizabeth
      elsewhere em email emergency emotional empire employee employees employment empty en encourage
      ending ends enemy enforcement engaged engine engineer engineering enjoyed ensure enter entered
      entertainment entirely entitled entry environment environmental equal equivalent era eric
      error escape essential establish estate estimated et eu evening everybody everyday everywhere
      evil ex exact examples excellent exchange excited exciting exclusive excuse executive exercise
      exist existence existing exists expansion expectations expensive experienced experiences
      expert experts explained explanation exposed exposure express expressed expression extended
      extension extensive extent external extreme extremely faced faces facilities facility facing
      factor factors factory facts fail failed failure fairly faith fake falling falls false
      familiar famous fantastic fantasy farm fashion faster fat fault favor favourite feature
      featured featuring fed fee feed feelings fees fell fellow festival fiction fields fifth
      figures file filed files fill filled films finals finance finding finds finger fingers fired
      firm fishing fix fixed flag flash flat flight florida flow flowers fly flying focused folks
      follows foot forced ford forest forever forgot formal format formation formed forms formula
      fort fought foundation founded founder fourth fox frame francisco frank freedom frequently
      fresh friendly fruit ft fucked fuel function functions fund funding funds gain gained gallery
      gang gap garden gate gear gender generation georgia giant gift girlfriend glass golden golf
      goods google gotten governments governor grab grace grade graduate grant granted gray greatest
      greek grew grey gross grown guarantee guard guest guide guilty guitar guns ha haha hall handle
      hang hanging happening happiness harder hardly harm harris harry hat headed heading heads
      healthcare healthy hearing hearts heat heaven heavily height hello helping helps henry hero
      herself hidden hide highest highway hill hills hip historic historical hits hitting holds hole
      holiday hollywood homes honest honestly hong honor hopefully hoping horrible horse horses host
      household houses housing howard http humans hundred hundreds hungry hunt id ideal ideas
      identified identify identity ignore iii ill illegal illinois im images immediate immigration
      importance impossible impressive improve improved improvement inc inch incident increases
      increasing incredible indeed independence index individuals industrial influence info informed
      infrastructure initial initially injured injuries injury inner innocent inspired instance
      institute institutions intelligence intended interests interior internal interview introduced
      introduction investigation investment invited involving iran ireland irish iron islamic
      islands israel issued italian italy item items jack jackson jail jan japanese jason jeff
      jersey jewish jews jim jimmy joe johnson joined joining joint joke jones jordan joseph journal
      journey joy jr jump junior jury keeping keeps kelly kevin kick killer kim kinda kinds kingdom
      kiss kitchen knowing kong korea korean labor labour ladies laid lake lane largely larger latin
      latter laugh laughing launch launched lawyer lay le leaders leadership leads learned leaves
      lee leg legend legislation legs length lesson lets letters letting lewis liberal library
      license lie lies lieutenant lift lights liked likes limit limits linked links listed listening
      literature ll load loan loans located location locations lock loose los losing losses loud
      louis lovely loves loving ltd lucky luke lunch lying ma mac machines mad magazine magic mail
      mainly maintain maintenance manage managed managers manchester manner manufacturing map marine
      marked marketing markets marks martin mary mass massive matches mate materials math matt
      matters max maximum mayor meal meaning meanwhile measure measures meat medicine medium
      meetings membership memories memory mental mention mentioned mess messages metal method
      methods mexico miami michigan mid mike mile milk miller millions minds mini minimum mining
      ministry minor mirror missed mission mistake mistakes mix mixed mm mobile mode models moments
      monday monster monthly mood moon moral mostly motion motor mount mountain mountains mouth
      moves movies ms multi murder muscle museum musical muslim muslims mystery nations native
      naturally navy nearby necessarily neck negative neighborhood neither net networks newspaper
      nfl nick nights nine noise nor normally northern nose noted notes noticed novel nuclear
      numerous obama object objects obtained obvious obviously occur occurred ocean offensive
      offered offering offers officers offices officially officials ohio olympic olympics onto
      opened operate operating operations opportunities opposed opposite opposition option options
      orange ordered orders organizations organized origin originally ourselves outstanding owned
      owner owners pa pacific pack package pages paint painting pair pakistan palace panel pants
      papers parent paris parking parliament partner partners partnership passes passing passion
      path patient pattern paying payment payments pc peak penalty percentage perfectly perform
      performed performing permanent permission personality personally personnel perspective pet
      phase philosophy phones photography photos picked picking pieces pilot pink placed plane
      planet planned plants plastic plate platform plays pleased pleasure plenty plot pm pocket
      pointed policies politicians politics pool pop porn port portion positions possibility
      possibly posts pounds poverty powerful powers practical practices prefer pregnant premier
      prepare prepared presence presented presidential prevent previously pride primarily prime
      prince princess principal print prior prison prize procedure processes processing produce
      produced producer producing profile profit programme progress projects promise promised
      promote proof proper properly properties proposal proposed protected protection protein
      protest proud prove proved provides providing province publication pull pulled purchase
      purchased pure purposes push pushing puts putting qualified quarter queen quiet quit quote
      racing railway rain raise raised ran random rank rape rare rating raw ray reached reaching
      reaction realize realized reasonable receive receiving recognition recognize recognized
      recommend recommended recorded recording recovery reduce reduced refer reference referred
      reform refused regarding regardless regional regions register registered regularly regulations
      relations relationships relative relatively relevant relief religion religious remain remained
      remaining remains remove removed rent repeat replace replaced replacement reply reporting
      represent representative representatives represented represents republic republican
      republicans reputation request require requirements requires rescue reserve residents
      resistance resolution respectively respond responsibility restaurant resulting retail retired
      retirement returned returning returns revealed revenue reviews revolution rice richard rid
      ride ridiculous riding ring rise rising roads robert roles roll rolling roman rome roof rooms
      rose rough route row royal runs rural rush ryan sad salt sam sample sand santa sarah sat
      saturday saved saving savings scale scared scenes schedule scheduled scheme scientific
      scientists score scored scotland scott scottish screen seasons seat seats secondary seconds
      sector secure seek seeking seemed sees select selected selection selling semi senate senator
      sending sensitive sentence separate serve served server serving session sessions sets setting
      settled settlement severe sexual shadow shame shape shared shares sharing sharp shift shipping
      ships shirt shock shoes shoot shooting shopping shortly shots shoulder showed shower shut
      sides sight signal signed significantly signs silence silent silver simon sing singer singing
      singles sites sitting situations skills sky sleeping slightly slow slowly smaller smart smell
      smile smoke smoking snow soccer soft software solar soldier soldiers solid solo solution
      solutions somebody somehow somewhat somewhere songs sons sought soul sources southern soviet
      spain spanish speaker species specifically speech spending spirit split spoke spoken sport
      spread squad square stable stadium standards standing stands stars starts stated statements
      stations statistics status stayed staying steam steel stephen steps steve stick stone stood
      stopped storage stores storm strange strategy stream streets strength stress strike stronger
      strongly structure structures struggle stuck studied studio sub successfully suddenly suffer
      suffered suffering sugar suggest suggested suggests suicide suit superior supplies supply
      supported supporters supporting suppose supreme surely surface surgery surprise surprised
      surrounding survey survive suspect swear switch sydney symptoms tag talent talked talks tall
      tank tape target task taste taught taxes taylor tea teach teachers teaching tears tech
      technical technique techniques teeth television tells temperature temple temporary tend
      terrible territory tested testing tests thats theatre theme therapy therefore thick thin
      thinks thomas thoughts thousand thousands thread threat threw throw thursday ticket tickets
      tie tied tight till tim tiny tip tips tired tom tone tons tony tool tools topic toronto
      totally tough tournament toward tower tracks trading tradition traditional traffic trail
      trained transfer transition transport transportation treat treated tree trees trend trial
      trick tries troops trouble truck truly tuesday turkey turning turns twenty twice twitter types
      typical typically ultimate ultimately un unable uncle understanding understood unfortunately
      unique units universal universe unknown unlike unusual update updated upper upset urban usa
      useful user users usual valley valuable values van variety vast ve vehicle vehicles vice
      victim victims victoria victory videos views village violence violent virginia vision visited
      visiting visitors visual volume voted voters votes voting vs wage wake wales walked walking
      walls wanting warm warning wars wash waste watched waters wave weak wealth weapon weapons
      wearing weather web wedding wednesday weekly weird wet wheel whenever whom widely wild
      williams willing wilson wind window windows wine wing wings winner wins wise witness wonderful
      wondering wood woods worldwide worried worry writer writers ya yard yards yellow yo younger
      yours youth youtube zealand zero zone
    11: >-
      aa aaron ab abandon abandoned abc abilities aboard abortion abroad absence abstract abu ac
      accent acceptable acceptance accepting accessible accidentally accidents accommodate
      accommodation accompanied accomplish accomplished accordance accordingly accounting accuracy
      ace achievement achievements achieving acknowledge acknowledged acquire acquired acquisition
      acres acted activated actively activist activists actors adams adaptation adapted addiction
      additionally addressed addresses addressing adds adequate adjacent adjust adjusted
      administrator admission adopt adoption adorable ads advances advantages adventures advise
      advised advisor advisory advocate aesthetic affair affecting affects affordable afghanistan
      afterwards agenda aggressive aging agreements agrees agricultural agriculture ai aids aimed
      aims airline airlines aka alabama alarm alaska albert albums alert alexander algorithm ali
      alice alien aliens alike allegations alleged allegedly allen alliance allied allies ally alpha
      alright alter altered alternate alternatives altogether aluminum amateur ambassador ambulance
      amendment amongst amounts amsterdam amy analyst anchor anderson android andy angela angels
      anger angle animated animation anime ann anna anne announce announcement annoying annually
      anonymous answered answering anthony anticipated antonio anxious anytime anyways ap apartments
      apologize apology apparent appeals appearances appearing applicable applies applying
      appreciated appreciation approached approaches approaching approve apps apr ar arab arabia
      arabic arc arch architect architecture archives arctic arena argentina argued argues arguing
      arguments arizona arkansas arranged arrangement arrangements array arrive arrives arriving
      arrow arsenal arthur artificial artistic artwork ash ashamed ashley asleep aspect assess asset
      asshole assigned assignment assist assisted assists associate associates associations assumed
      assuming assumption assure assured ate athlete athletes athletic atlanta atlantic attacking
      attempted attempting attendance attending attitudes attorneys attract attracted attraction
      attributed au auction audiences audit aug aunt austin austria authentic authorized automatic
      autumn availability ave avenue aviation avoided avoiding aw awake awarded awkward axis ba babe
      backed backing backs backup backwards bacon bacteria badge bags bail bailey baker balanced
      ballot baltimore bands bang banking bankruptcy banned banner barbara barcelona bare barrel
      barrier barriers barry basement bases basin basket bass bat batman batteries battles beam
      beans beard bearing bears beast beaten beating beats beds bee beef beg begun behalf behaviour
      beijing beings belgium beliefs believes believing belly belong belonged belonging belongs
      beloved belt bench bend beneath beneficial benjamin bennett berlin bernard beside beta bi bias
      bid billy bin binding bio biological biology birmingham bishop bitcoin bite bits bitter
      bizarre blacks blade blake blank blanket blast bleeding bless blessed blessing blew blocked
      blocking blocks blonde bloody blowing blown blows blues boards boats bobby bold bolt bombing
      bombs bonds bones booked boom boost boot booth boots borders bored boring bother bottles
      bounce boundaries boundary bout bow bowling boxes boxing brad bradley brains branches brandon
      brands brass brave brazilian breach breakdown breast breathe breathing breed breeding brick
      bride bridges briefly bristol bro broadcast broadcasting broader broadway bronze brooklyn
      brooks bros bruce brush brutal bs btw bubble buck bucket bucks bud buddy buffalo bug bugs bulk
      bull bullet bullets burden bureau burger buried burned burns burnt burst buses bust butler
      butt butter buyer buyers buzz bye cabin cafe cage cal calculated calendar calories cam
      cambridge cameras cameron campaigns campbell camps canal cancel cancelled candy cannabis
      cannon canon cant capabilities capability cape caps capture cared careers cares cargo
      caribbean caring carl carlos carol caroline carpet carrier carriers carries carter cartoon
      casino casting casual catching categories catherine cattle cave cbs cc cd cease ceiling
      celebrated celebrating celebration celebrities celebrity cemetery census centers centres cents
      centuries ceremony certificate certified chains chairs challenged challenging chambers
      championships chancellor channels chaos chapel chapters characteristics characterized charging
      charlie charlotte charm charming charter charts chasing cheaper cheat cheating checking checks
      cheer cheers chef chelsea chemicals chemistry cherry chick chiefs chile chill chip chips
      choosing christianity christians christopher chronic chuck churches cia cigarette cigarettes
      cinema circles cited citizen citizenship civilian civilians civilization claiming clark clarke
      classical classification classified classroom clay cleaned cleaning cleared clearing cleveland
      clever cliff climb climbing clinic clip clips clock closest closet closure cloth clouds clue
      cm cnn coaches coaching coalition coastal coat cock codes cognitive coin coins coke cole colin
      collaboration collapse collar colleagues collect collecting collections collective colleges
      collins colonel colonial colony colored colours columbia columbus column com combine comeback
      comfort comic comics commentary commented commerce commissioner commit commitment commonly
      commons commonwealth communicate communist compact companion comparable comparing compensation
      compete competing competitors complain complaining complaint complaints completing completion
      complexity compliance comply component composed composition compound comprehensive compromise
      computers computing con concentrate concentration concepts concerning concluded conclusion
      conducting conferences confident confirm confirmation conflicts confusing confusion congrats
      congratulations congressional connect connecticut connecting connections conscious
      consciousness consecutive consensus consent consequence conservation conservatives
      considerable consideration considers consistently consisting consists console conspiracy
      constitutional constructed consultant consultation consulting consumers consumption contacts
      container containing contents continent continental continuous contractor contractors
      contracts contrary contribute contributed contributing contribution contributions controller
      controlling controls controversial controversy convenience convenient conventional
      conversations conversion convert converted convicted conviction convince convinced cooked
      cookie cookies cooling cooper cooperation cop cope copies copper cops copyright corn corners
      corp corporations corps correctly corresponding corrupt corruption cos costa costume cotton
      couch counsel counted counties counting counts couples courage courtesy cousin cow cowboys
      crack craft craig crap crashed creates creativity creator creature creatures credits creek
      creepy cricket cried crimes criminals criteria critics crop crops crossed crossing crucial
      cruel cruise crush crushed cruz crystal ct cuba cult cultures cum cups cure currency
      curriculum curse curve custody custom customs cuts cycling daddy dairy dakota dallas dam
      damaged damages danny dare darkness darling database dated daughters dawn deadline deadly
      dealer dealers dealt dean dec decent decides deciding deck declaration declare decline
      declined decrease deemed deeper deer default defeated defender defending defensive deficit
      define del delay delayed delete deleted delhi deliberately delicate delicious delighted
      delivering delta demanded demanding demands demo democrat demon demonstrate demonstrated
      demonstration den denied denmark dennis density dental denver deny departments departure
      depend dependent deployed deposit depressed der derby derek derived des describes describing
      desert deserved deserves designated designer designers designs desired desires desk desperate
      destination destiny destroying destruction detect detected detection detective determination
      detroit developer developers developments devil devoted di diabetes diagnosed diagnosis
      dialogue diameter diamond diamonds diana diary dictionary didnt diego dies diesel differ
      differently difficulties difficulty dig dignity dimension dimensional dimensions dining dip
      diplomatic directions dirt disability disabled disagree disappear disappeared disappointed
      disappointing disappointment disaster disc discipline discount discover discrimination
      discussing discussions diseases disgusting dish dishes disk dismissed disney disorder
      disorders displayed displays dispute distant distinct distinction distinguished distributed
      districts disturbing dive diverse diversity divide divine diving divisions divorce divorced dj
      doc documentary doesnt doll domain dominant dominated donate donated donations dose dot doug
      douglas downtown dozen dozens drag dragon dragons drain dramatic drawings draws dressed
      dresses dressing dried drill drinks drives dropping drops drove drum du dual dubai dublin duck
      dump duncan duo duration dust dutch duties dvd dylan dynamic dynamics eager eagle eagles ear
      earl earliest earning earnings ears earthquake ease easter eaten ebay echo economics eddie
      edges edinburgh edit edited editing editorial editors educated edwards effectiveness
      efficiency efficient ego egyptian eh eighth elaborate elder elderly elect electoral electrical
      electricity electronics elementary elephant elevated eleven eligible eliminate eliminated
      elite ellen emails embarrassed embarrassing embassy embrace emerged emerging emily emissions
      emma emotion emotionally emotions emperor emphasis employed employer employers enable enabled
      encounter encountered encouraged encouraging endless enemies engage engagement engaging
      engineers engines enhance enhanced enjoying enormous entering enterprise enters entertaining
      enthusiasm entity entrance entries environments ep epic episodes equality equally equation
      equipped equity er errors escaped essay essays essence essentially est establishing
      establishment estimate estimates eternal ethical ethics ethnic euro evaluate evaluation evans
      eve evolution evolved exam examination examine examined excellence exception exceptional
      excess excessive excitement exclusively executed execution executives exercises exhausted
      exhibit exhibition existed exit expand expanded expanding expecting expense expenses
      experiencing experiment experimental experiments expertise explaining explains exploration
      explore exploring explosion export exports extend extending extract extraordinary fa fabric
      fabulous facial faculty failing fails fairy faithful fallen fame fancy farmer farmers farming
      farms fascinating fastest fatal fate fathers favorites favour fbi fc fears feb federation
      feedback feeding females feminist fence ferry fever fewer fi fiber fifa fifteen fifty fig
      fighter fighters fights figured filing filling filmed filming filter finale financing findings
      finest finishing fires firing firms fiscal fisher fitness fits fitted fitting fixing fl flags
      flame flames flavor fled fleet flesh flew flexibility flexible flies flights flip floating
      flood floors flower flowing flows fluid fm focuses focusing fold folk followers foods fool
      footage forcing forecast forests forgive forgotten fork formally formerly forming forth
      fortune forty forum foster foul fr frames framework franchise francis franklin frankly fraud
      freak freaking fred freely freeze freezing frequency frequent fridge fried friendship frozen
      fruits frustrated fuckin functional functioning fundamental funded funeral fur furniture
      furthermore fusion ga gaining gains galaxy gambling gaming garage garbage gardens gary gates
      gather gathered gathering gauge gen gene generate generated generations generic generous genes
      genetic genius genre gentle gentleman gentlemen gently genuine genuinely germans ghost giants
      gifts glasgow glasses globe glorious glory gloves gm goat goddess gods goodbye goodness gop
      gordon gorgeous gospel gov governance governing gps grabbed grades gradually graduated
      graduates graduation graham grain grammar grandfather grandma grandmother grants graph graphic
      graphics grass grateful grave gravity greatly greece greg grid grief grip grocery grounds
      grows guaranteed guardian guards guests guidance guided guidelines guilt guinea gulf gut gym
      habit habits hack halfway halloween ham hamilton hammer hampshire handed handful handled
      handling handsome hannah happier happily harassment harbor hardest hardware harmony harold
      harper harrison harsh hart harvard harvest harvey hated hates hatred hats haven hawaii hd
      headline headquarters heal healing heated heating heck heels heights helen helicopter helmet
      helpful hence heritage heroes hiding highlight highlights hilarious hillary hint hire hired
      hiring historically hitler hiv hmm ho hockey holder holders holes holidays holland holmes
      homeless homework honey honored honour hood hook hop hoped hopes horizon horn horror hospitals
      hosted hostile hosting hosts hotels households houston hp hr https hub hudson hug hugh hughes
      huh hull humanity humble humor hung hunger hunter hunting hurricane hurry hurting hurts hybrid
      hype ian icon iconic identical identification identifying ideology idiot idiots idk ignorance
      ignorant ignored ignoring il illness illustrated imagination imagined immigrant immigrants
      immune impacts imperial implement implementation implemented implications import importantly
      imposed impressed impression improvements improving inches incidents inclusion incorporated
      increasingly incredibly independently indiana indians indicate indicated indicates indicating
      indication indigenous indonesia indoor induced industries inevitable infected infection
      infinite inflation influenced influences influential inform ingredients inhabitants initiative
      initiatives ink inn innings innovation innovative input inquiry insane insects insert insight
      insist insisted inspection inspector inspiration inspiring instagram install installation
      installed instances instant instantly institution instruction instructions instructor
      instrument instruments integrated integration integrity intel intellectual intelligent intend
      intense intensity intensive intent intention intentions inter interact interaction
      interactions interactive interface intermediate interpretation intervention interviews
      intimate introduce introducing invasion invented invention inventory invest invested
      investigate investigated investigating investigations investing investments investors
      invisible invitation invite involve involvement involves ion ios iowa ip ipad iphone iranian
      iraq isis islam isolated isolation israeli iv ive jacket jacob jake jam jamie jane jay jazz
      jealous jean jeans jennifer jeremy jerry jerusalem jesse jessica jet jets jewelry jo joan
      johnny joins jokes joking jon jonathan jose josh journalism journalist journalists juan judges
      judging judgment judicial juice julia julie jumped jumping jungle junk jurisdiction justified
      justify justin kansas karen kate keen keeper keith ken kennedy kenny kent kentucky kenya
      keyboard keys kg khan kicked kicking kicks kidding kidney kills kings kit km knee knees knife
      knight knights knock knocked kyle lab label labels laboratory lacking ladder lakes lamb lamp
      landed landing lands landscape languages lap laptop larry las laser lasted lasting lately
      laughed laughs laughter laundry laura lawrence lawsuit lawyers layer layers laying layout lazy
      lbs leaf leak lean lease leather lebanon lecture leeds legacy legally legendary legends
      legislative legislature legit legitimate lemon lens leo leonard les lesbian lesser lessons
      lgbt li liability liar liberals liberty libraries licensed lied lifestyle lifetime lifted
      lifting lighter lighting lightning likewise limitations lincoln linda linear lined lineup lion
      lions lip lips liquid liquor lisa listened listing lists lit literary liver liverpool lloyd
      lmao lo loaded loading loads lobby locally locked lodge log logan logic logical logo lonely
      longest loop lords loser loses louisiana lover lovers lowest loyal loyalty lt lucas lucy lung
      luxury lyrics machinery madison madrid magazines magical magnetic magnificent maine mainstream
      maintained maintaining majesty maker makers makeup malaysia malcolm males mall mama managing
      mandatory manhattan mansion manual manufactured manufacturer manufacturers maps mar marathon
      marc marcus margaret margin maria marie marijuana mario marry mars marshall martial marvel
      maryland mask mason massachusetts massage masters matched matching mathematical mathematics
      matrix matthew mature md meals meaningful meantime measured measurement measurements measuring
      mechanical mechanics mechanism mechanisms medal median medication medieval meets mega
      melbourne memorial mentally mentions menu merchant mercury mercy mere merely merit messed
      meter meters metres metro metropolitan mexican mg mi mice michelle micro microsoft midnight
      mighty migration milan mild mill mills milwaukee min minded mineral mines minimal ministers
      minnesota minority miracle miserable missile missions mississippi missouri mitchell mixing
      mixture mo mob mobility moderate modest modified molecular momentum monetary monitor
      monitoring monkey monsters montana montreal moore moreover morgan morris mortgage moscow
      mothers motivated motivation motorcycle motors mounted mouse movements mp mph mps mt mud mum
      municipal murdered murders murphy murray muscles musician musicians mutual mysterious myth na
      nah nail nails naked namely nancy narrative narrow nasa nasty nathan nationwide nato naval
      navigation nazi nba nbc nc ne nearest needing negotiations neighbor neighbors neil nelson
      nephew nerve nerves nervous nest netflix netherlands neutral nevada nevertheless newcastle
      newest newly newspapers nhl nicely nicholas nigeria nigerian nightmare nintendo ninth noble
      nominated nomination nonetheless nonsense noon nope norman northeast northwest norway notable
      notably notion nov novels nowadays nowhere nurse nurses nursing nut nutrition nuts ny nyc oak
      objective objectives obligation observation observations observe observed obsessed obtain
      occasion occasional occasionally occasions occupation occupied occurs oct odd odds offense
      oklahoma oldest olive oliver omg ongoing ontario op openly opens opera operated operates
      operational operator operators opinions opponent opponents opposing optical oral orbit
      orchestra ordering ordinary ore oregon organ organic organisation organisations organised
      orientation oriented origins orlando orleans os oscar ought ours outcome outcomes outdoor
      outer outfit outlook output outta oven overcome overnight overseas overview overwhelming owe
      owen ownership owns oxford oxygen oz pace packages packed packing pad painful painted
      paintings pairs pakistani pale palestinian palm palmer pan panels panic par parade paradise
      paragraph parallel parish parker parks parliamentary partial partially participants
      participate participated participating participation particles partly passage passenger
      passengers passionate passive passport password pastor pat patch patent pathetic paths
      patience patrick patrol patterns pays peaceful pearl peer peers pen penalties pending
      peninsula penis pennsylvania penny pension peoples pepper perceived perception performances
      periods permanently permit permitted perry persons pete petition pets petty phd phenomenon
      phil philadelphia philip philippines phillips phoenix photograph photographer photographs
      phrase physically physician physicians physics piano pic picks pics pie pig pile pill pills
      pilots pin pine pipe pipeline piss pissed pit pitch pittsburgh pizza placement placing plain
      planes planets planted plates platforms platinum playoff playoffs pleasant plug pockets
      podcast poem poems poet poetry pointing poison pokemon poland pole polish politically
      politician poll polls pollution poorly pope popularity populations pork portfolio portland
      portrait ports portugal portuguese pose possess possession possibilities poster posting pot
      potato potatoes potentially potter pound pour powder powered pp pr practically praise praised
      pray prayer prayers precious precise precisely precision predict predicted preference
      preferred pregnancy preliminary premiere premises premium preparation preparing presentation
      presenting presents preservation preserve preserved presidency presidents pressed pressing
      presumably pretend pretending prevented preventing prevention pricing priest priests principle
      principles printed printing prints priorities priority prisoner prisoners privacy privately
      privilege prizes probability procedures proceed proceedings proceeds producers produces
      productive productivity prof profession professionals profitable profits programmes
      programming progressive prominent promises promising promoted promoting promotion pronounced
      propaganda proportion proposals prosecution prospect prospects protecting protective proteins
      protests protocol proven proves provider providers provinces provincial provision provisions
      ps psychological psychology pt pub publications publicly publish publisher publishers
      publishing puerto pulling pulls pulse pump punch punishment punk pupils purchases purchasing
      purely purple pursue pursuit pushed pussy putin qualify qualifying qualities quantity quantum
      quarters queens queensland quest questioned questioning quietly quoted quotes rabbit races
      rachel racial racism racist radar radiation radical rage raid rail railroad rainbow raises
      raising rally ralph ram ranch rangers ranges ranging ranked ranking ranks rap raped rapid
      rapidly rarely rat rated ratings ratio rational rats rays rd reaches react reactions reader
      readers reads realise realised realistic realm rear reasonably reasoning rebel rebels recall
      receiver receives reception recipe recognised recommendation recommendations recover recovered
      recreation reducing reduction reed references referring refers reflect reflected reflection
      reflects reforms refugees refuse refuses regard regarded regards regime registration regret
      regulation regulatory reign reject rejected relate relating relation relatives relax relaxed
      releases releasing reliable rely remainder remarkable remarks remembered remind reminded
      reminder reminds remote removal removing renewed rental rep repair repairs repeated repeatedly
      replacing replied reportedly reporter reporters representation representing requested requests
      requirement requiring researchers reserved reserves residence resident residential resignation
      resigned resist resolve resolved resort resource respected respective responded responding
      responses responsibilities restaurants restoration restore restored restricted restrictions
      resulted resume retain retained retire retreat rev reveal reveals revenge revenues reverse
      reviewed revised revolutionary reward rewards rhythm richmond rick rider rides ridge rifle
      rings rio riot rip ripped rises risks ritual rival rivers rob roberts robin robinson robot
      rocket rocks rocky rod roger rogers rolled rolls romance romantic ron rookie root roots rope
      roses ross roster rotation roughly rounds routes routine roy rs rt rubber rude rugby ruin
      ruined ruins ruled ruling rumors runner russell russians ruth sa sacred sacrifice sadly safely
      safer sail saint saints sake salad salary salmon samples samsung samuel sandwich sandy sang
      satellite satisfaction satisfied sauce saudi savage saves sc scan scandal scare scary scenario
      schemes scholars scholarship sciences scientist scope scores scoring scratch scream screaming
      screening screens screw script se seal sealed sean searching seattle sec secretly secrets
      sections sectors secured securities seed seeds seeks seemingly segment seized selfish seller
      sells semester sen senators sends sentenced sentences sentiment seo separated separately
      separation sept sequence sergeant serial servant servants servers serves settings settle setup
      seventh severely sexually sexy shade shadows shake shaking shallow shanghai shaped shark shaw
      shed sheep sheer sheet sheets shelf shell shelter sheriff shield shifts shine shipped shirts
      shitty shocked shocking shoe shook shooter shops shore shorter shorts shoulders shout shy si
      siblings sierra signals signature significance signing silk silly similarly simpson
      simultaneously sin singapore singh sink sins sisters sits situated sixth sized sizes sketch
      ski skill skilled skip skull slam slave slavery slaves slept slide slight slim slip slot
      smallest smartphone smash smells smiling smooth snake snap soap socialist societies socks soda
      soil sole solely solve solved someday sometime sony sooner sophisticated sorts souls sounded
      soup southeast southwest sp spaces spam span spare speakers speaks specialist specialized
      specially specified spectacular spectrum speeds spell spencer spider spin spirits spiritual
      spite sponsor sponsored sporting spots spotted spray spreading springs spy sr sri ss stability
      stack stages stairs stake stakes stamp stan stance stanley staring stark starring starter
      static stating statistical stats statue stays steady steal stealing stem stepped sterling
      steven stewart sticking sticks stocks stole stolen stomach stones stopping stops stored strain
      stranger strangers strategic strategies streak streaming streams strengthen stressed stretch
      strict strictly strikes striking string strings strip stroke strongest struck structural
      struggled struggles struggling stuart studios studying stunning styles subjects submission
      submit submitted subscribe subscription subsequent subsequently substance substantial
      substitute subtle subway succeed succeeded suck sucks sudden sue sufficient suggesting
      suggestion suggestions suitable suite suited suits sum summary summit sunny sunset sunshine
      superman supplement supplied supporter supportive supports surfaces surgeon surgical
      surprising surprisingly surrender surrounded surveillance survival survived surviving
      survivors susan suspected suspended suspension suspicious sustainable sustained sweat sweden
      swedish swift swim swimming swing swiss switched switching switzerland sword symbol symbols
      sympathy syndrome syria syrian ta tables tablet tackle tactics tail taiwan tale talented tales
      tan tanks tap targeted targets tasks tastes tattoo taxi tbh te tear technically technological
      technologies ted teen teenage teenager teenagers teens telephone temperatures temporarily
      tender tends tennessee tennis tension tent terminal territories terror terrorism terrorist
      terrorists terry testament testimony texts th thai thailand thanksgiving theater thee theft
      themes theoretical theories thereby thermal thesis thirty tho thompson thoroughly thou
      threatened threatening threats threshold throat throne throwing thrown throws thumb thunder
      thy tide tier ties tiger tigers til timber timeline timing tin tire tires tissue titled titles
      tl tobacco todd toe toilet tokyo tolerance toll tommy ton tongue tooth topics tops torn
      torture touched touching tourism tourist tourists tours towers towns toxic toy toys trace
      tracking traded trades traditionally traditions tragedy tragic trailer trainer trains trans
      transaction transactions transferred transfers transform transformation transformed transit
      translated translation transmission transparent trap trapped trash trauma traveled traveling
      travelling travels travis treasure treasury treating treatments treats treaty tremendous
      trends trials tribal tribe tribes tribute tricks trigger triple trips trophy tropical trucks
      trunk trusted tube tune tunnel turkish turner tweet tweeted tweets twelve twin twins twist tx
      tyler ugh ugly uh ukraine ukrainian ultra um unbelievable uncertainty uncomfortable
      underground underlying underneath understands unemployment unexpected unfair unfortunate
      unhappy uniform unions unity universities unlikely unlimited unnecessary upcoming updates
      upgrade ups upside urge urged urgent usage useless utah utility utterly va vacation vacuum
      valid valued valve vampire vancouver variable variation variations varied vary vegas
      vegetables venture venue verdict verse versions versus vertical vessel vessels veteran
      veterans vi victor victorian vietnam viewed viewers viewing villa villages vincent vintage
      violation viral virgin virtual virtually virus visa visible visitor visits vital vitamin vocal
      voices void vol voltage volumes voluntary volunteer volunteers von voter vulnerable wa wages
      waited walker walks wallace wallet walter ward warehouse warfare warming warn warned warner
      warrant warren warrior warriors washed washing wasted wasting watches watson waves wayne
      weakness wealthy wears websites weed weekends welfare wells welsh wheat wheels whereas
      wherever whilst whip whites whoever wi wider widespread widow width wildlife winds winners
      wipe wire wireless wisconsin wisdom wishes witch withdraw withdrawal witnessed witnesses wives
      woke wolf wolves wondered wont wooden wore worker workout workplace workshop worlds worn
      worries worrying worship worthy wound wounded wounds wrap wrapped wrestling wright wrist
      writes wtf xbox xi ye yea yelling yep yield yoga yorkshire youngest yup zones zoo
    12: >-
      abbey abraham abs absent absorbed absurd abundance abused abusive accepts accessed accessories
      accompanying accountability accountable accurately accusations acids acoustic acre activation
      acute adapt adelaide adjustment admin administered administrators admiral admire admits adrian
      advancing adverse advertisement adviser advocacy advocates aerial af affection affiliate
      affiliated afghan aftermath afterward ag aggregate aggression agreeing ahh ahmed aiming aired
      airplane airports albeit alberta alcoholic alfred allah alley allocated allowance alot
      altitude alumni amanda amazed amber ambition ambitious amen amid ammunition ana anal analysts
      analyze analyzed anatomy ancestors andre andrea andrews angles ankle annie announces
      announcing annoyed ant anthem antique apologies appealed appealing appetite applause apples
      applicants appointments arbitrary architects architectural archive arguably arise armies armor
      armstrong arnold arrange artillery ashes assembled assessed assignments assumptions asylum
      athens atm atmospheric atomic attachment attractions attributes autism automated automobile
      automotive autonomous autonomy averaged awhile aye bachelor backyard bait bake baked baking
      bald ballet balloon banana bangkok bangladesh baptist barack bargain bark barn barnes baron
      barrels bastard batch batting battlefield bb beaches bean beatles beautifully beers bees
      begging behave behavioral behaviors belfast bells bent berkeley bernie berry beth bets betting
      betty beverly biblical bicycle biden bids bikes billboard billions binary biography bitches
      blades blah blair blamed blaming blend blogger blogs bloom blunt bmw bo boarding boil bomber
      boo boobs booking bore boris borough borrow borrowed bosses bothered boyd bp br bra bracket
      brady brake brakes branded breakthrough breasts breeze brett brigade brighton brisbane broker
      brotherhood browns browser brussels bryan bryant bt buddhist builder builds bulgaria bulls
      bully bullying bump bundle bunny burial burke bury businessman butterfly buttons buys cab
      cables cairo cakes calculate calculations calif camping canadians canceled candle canvas
      canyon capitalism capitol cardiac cardiff cardinal carnival carriage carson cart carved casey
      casualties catalog catalogue catches cathedral catholics caution ce celebrations cellular
      celtic cement censorship centered certification cf ch chad champ champagne chan characteristic
      charitable charities cheated cheek cheering chen chess chi chicks chin choir chooses chorus
      christine chrome churchill cincinnati circular circulation circus citing civic cl claire clan
      clarify clarity clash classics clause cleaner clearance clerk clicking climbed closes clown
      cluster clutch cocaine cocktail coconut cod cohen coincidence col collapsed colleague
      collector collision colombia colonies coloured columns combinations combining comedian
      commanding commands commenting commissioned committees committing commodity comp compassion
      compatible compelling competent competitions compilation compiled complained complications
      compliment composer composite compounds comprises comprising conceived concentrated concerts
      conclude conclusions condemned conditioning cone confession confidential configuration
      confirms confronted congressman conjunction connects conscience consequently considerably
      consist consisted consistency constitute construct consult consume consumed consuming
      contacted containers continually continuously contracted convey convincing cooler cooperative
      coordination coordinator coral cord corrected correction correlation correspondence
      correspondent corridor costly costumes cottage cough councils counseling countless countryside
      coup coupled coupon cousins covid cowboy cows cox cr cracked cracking cracks crane crashes
      crashing crawford credibility credited creep crews cries critic critically criticized critique
      crosses crowded crowds crude crushing cs cuban cubs cunt curiosity curry curtain curtis curved
      curves cuz cyber cycles cylinder cyrus czech dale damaging dame damned dancer dancers dangers
      danish darker dash davies daylight deaf debates debris debts decay deceased declining
      decorated decreased dedication dee def defendant defendants defended defenders defines
      defining delaware delays delegates delegation delight delivers dem demographic demons
      demonstrates dems denial dense dentist denying deployment deposits depot depressing descent
      descriptions designing desirable desktop desperately dessert destinations destructive
      detention determining devastating develops devon diagnostic diagram dial diane differential
      digging directing directory disabilities discharge disclose disclosure discourse discretion
      discusses dislike dismiss disposal disputes dissolved distances distinctive distinguish
      distracted distress ditch dm dock doctrine documentation documented dodge dodgers doe dolphins
      dome dominate donation donna donor dope doubled doubles doubts dough downs drafted dragged
      drake dramatically drank dreaming drilling drone drought drums ducks dudes dug dull dumped
      dynasty easiest eats economies economist editions educate elbow elegant elevation elevator
      elimination ellis embedded emerge employ enables enabling encounters encourages endangered
      endorsed enforce enjoyable enjoys enrolled enrollment ensuring enterprises enthusiastic
      entities entrepreneur entrepreneurs envelope envy epa erected es escort espn essex
      establishments estates esteem europeans eva evident examining exams exceed exceptions
      exchanges excluded excluding excuses execute exhibited exile exotic expectation expects
      expedition explicit explicitly exploitation explored explorer explosive expose expressing
      expressions extends extensively exterior eyed facilitate factories fade failures fare farewell
      farther fashioned fatigue favorable fda fe feared feast feat feeds felix fellowship feminine
      feminism ferguson ferrari festivals fictional fierce filters finances financially finishes
      finland firearms firmly fist flaws float flooding florence flour flu fog fond foolish fools
      forbidden forehead foreigners forgetting forgiveness fortunate fortunately forums fossil
      foundations founding fountain fourteen fraction fragile framed frederick freed freight
      freshman fringe frog frontier frost frustrating frustration fry fu fucks fulfill furious fury
      futures gabriel galleries gameplay gaps garcia garlic gasoline gaza gb gdp gel gem generating
      generator genesis genetics geneva genocide geographic geographical geography geometry gesture
      gf ghana ghosts gibson gif gifted gig gilbert ginger glance glen glenn glow goddamn goin goose
      gosh gossip governed governmental governors gp grande grandparents grandson granite grasp
      gratitude graves greens gregory griffin grill grind grinding grounded grove guessing guides
      guild gum habitat hacking hail halls halt han handbook handles handy harbour hardcore hardy
      harmful hating haul haunted hawks hay hayes hazard headache header headlines headphones
      heather heavier hebrew heel heir henderson herald herbert heroic heroin hers hes highlighted
      highways hike hiking hindu hints hispanic historian hobby holdings hollow holly holocaust
      homeland homer hometown hon honda honesty honors hooked hopkins horizontal hospitality hostage
      hottest humanitarian hungary hunters hut hydrogen hypothesis ibm idaho idol illegally illusion
      illustration illustrations imaging immense immunity implementing implied implies imported
      imports impose impress imprisonment inability inappropriate incentive incentives inclined
      inclusive incoming incomplete incorporate incorrect indicator indie indirect individually
      indonesian inequality inevitably infant infantry infections informal ing inherited initiated
      injection inmates ins insights inspire instinct institutional instructed instrumental insult
      intact intake integral interfere interference interim internationally interpreted interrupted
      intersection interstate interviewed investigators investor inviting ira iraqi irony irrelevant
      irs isaac isnt itunes ivan ivory jackie jamaica janet jar java jaw jefferson jeffrey jenkins
      jenny jerk jew ji jin joel joey johns joshua journals joyce judged judgement judiciary julian
      jumps jun junction juvenile kane karl karma katie kay kenneth kerry ki kidnapped killers
      kindly kindness kirk kissed kissing kitty knives knocking kurt labeled lacks lad lads lakers
      lame lance landlord landmark lanes lang lanka lasts launches launching lauren lawn lb leagues
      leaked leaks leaning leap learnt lebron lectures legion leicester leisure lend lending lengths
      lengthy leon leslie lethal leverage levy liable liam liberation licence licensing lightly
      likelihood liking lil lily lime limiting lining linking linux listings literacy litigation
      lively locals locate locker locks logistics lone lottery lou louise louisville lounge lowered
      lp luckily luis lungs luther lynch lynn madness magnitude maid mainland maintains malaysian
      manages mandate manga manila manipulation mankind manning manuel manufacture manuscript maple
      mapping marble marco margins marina marines maritime marker marking marriages marsh marshal
      martha masks massacre masses mat mates maturity maya mc med medals medicare meditation
      mediterranean melissa melt meme memorable memphis mentor mercedes merchandise merchants merger
      messenger messy metals metric mia mickey midfielder midst migrants militia milton mindset
      minerals miners minneapolis minorities mins mint minus miranda misery misleading misses
      missiles mistaken mistress mitch ml mlb mock mod modeling modes module moisture molecules
      molly mommy moms mon monica monk monkeys monopoly monroe montgomery monument morality morrison
      mortal mortality moses mosque moss motive mounting mtv muhammad mumbai munich museums mvp
      naming nash nashville nationalist nationally nationals nazis ncaa neat nebraska necessity
      necklace needle negotiate neighborhoods neighboring neighbourhood neighbours neo networking
      newer newton ng nhs ni niche nickname nicole nike nina ninja nixon nj noah nobel node nominee
      nonprofit norfolk norm norwegian notices notification noting nova nsa nude nursery oakland
      oath obamacare obligations obscure observer obsession obstacles obtaining occupy occurring
      offence offended offset offshore oils ol olds onion opener operative oppose opt optimal
      optimistic optional organize organizing organs orthodox ot ottawa outbreak outlet outlets
      outline outlined outrage outs oval overhead overtime overwhelmed owed owl owning pac packaging
      packs pains painter pal palestine panama papa paperwork para parameters parenting parked
      particle pasta paste patches patriots pause pdf peaks peanut pee pencil penn perfection
      performers performs permits persistent personalities perspectives perth peru peterson
      petroleum pg ph pharmaceutical pharmacy philosophical phrases pi pickup pierce pierre pigs
      pillow pioneer pipes pirate pirates pistol pitched pity pl plague plains plasma playstation
      plaza plea pledge po poets pointless poisoning poker polar poles polite pond pools popped pops
      porch portable portal porter portions portraits portrayed positively possessed postal posters
      pouring powell practicing praying prediction predictions preferences prep preparations
      prescribed prescription pressures prestigious prevents preview prey priced princeton printer
      probe problematic proceeded processed processor productions professors profiles profound
      progression prohibited projected promotional prompt prompted promptly prone prophet propose
      proposition pros prosecutor prospective prosperity protesters proving proximity psychiatric
      publicity punish punished puppy purse pursued pursuing puzzle qualification qualifications
      quantities quarterback quarterly que quebec quicker quinn ra rack radius raiders raids
      railways rains randomly randy ranger rankings rapper raymond readily readings reagan realizing
      rebecca rebellion rebuild recalled receipt recession recipes recipient recognise
      reconstruction recordings recovering recreational recruit recruiting recruitment reds reduces
      ref referee referendum reflecting refuge refugee refund refusing regiment regulate regulated
      rehabilitation reid rejection relaxing relay reliability relieved religions remembering
      remembers remix renaissance rendered renewable renewal renowned rented repeal repeating
      replies rescued researcher reservation reservoir resign resistant respects resting retailers
      reunion reuters revealing revelation reversed reviewing revival rex reynolds rhetoric richards
      richardson ricky rico riders rifles rig riley rim riots risen risky rivals roast robbed
      robbery robbie robertson robots robust rockets rode rogue roller romans ronald roosevelt
      rounded rows rub rubbish ruby ruler runners runway rushed rushing sack sacramento sadness saga
      sailing salaries sally salon salvation sanctions sanctuary sanders sara satan satisfy
      satisfying scales scam scattered scenarios scholar sci scout scrap screams screwed scroll
      sculpture sd seals searched searches seas seasonal seated sebastian secondly secular securing
      segments selective sellers seniors sensation senses sensible sensitivity sensor sensors seoul
      sep sequel sequences seth settlements settling seventeen sexuality sf sh shades shaft
      shakespeare shane shapes shareholders sharks sharon sharply sheffield shells shepherd sherman
      shields shifted shifting shining shiny shoots shortage shouting showcase showers shuttle sided
      siege sigh sights silicon simulation sincere sincerely sings sixteen sixty skating skies
      skiing skinny skirt slap slaughter sleeve slice sliding slipped slope slower smarter smashed
      smiled smiles smoked snack snacks snakes sneak sober socialism socially sodium solidarity
      solving sonic sophie sore sounding soundtrack sour sovereign sovereignty sox spa spark
      specialists specialty specifications speculation speeches spelling spends sperm sphere spice
      spike spill spinal spine spinning spiral spit splash sponsors spoon spotlight spouse sprint
      spurs squeeze stabbed stamps stanford stare stat steadily steak steep steering stepping stern
      stevens stiff stir storms straw stressful stretched stretching striker stripped strips stuffed
      stunt su subjected subscribers subsidiary substances substantially suburban suburbs succession
      successive successor sucked sucking sudan sued sullivan sums sung sunlight superb superhero
      superintendent supernatural supervision supervisor supplier suppliers supposedly surf surplus
      surprises surveys survivor suspects suspicion sustain swallow swamp swan swap sweep swept
      switches sworn symbolic sync synthesis synthetic systematic tab tablets tactical talents tampa
      targeting tasty tattoos taxpayer taxpayers td teaches teammate teammates teddy tel telegraph
      tempted tenants tendency tens tense tenth tenure terrace terrain terribly terrific terrified
      terrifying territorial testify texture thankful theaters theirs themed theology therapeutic
      therapist thereafter theres thief thirds thirteen thorough threads threaten thrilled thriller
      thrust ti timely titans tits toast toes tolerate tomato tomatoes tomb topped tory toss
      touchdown touches touring tournaments towel township toyota traces tracked trademark traders
      trafficking trails traits transgender translate transmitted transparency transported travelers
      travelled treason treasurer trek trevor triangle tribunal tricky triggered trilogy trim
      trinity trio triumph troubled troubles troy trustees tub tubes tuition tumor tuned turtle
      twisted typing uber ufc umbrella unacceptable unaware uncertain unclear uncommon unconscious
      und undergraduate undertaken underwater underway underwear undoubtedly unemployed unified
      uniforms unite unlock unstable unto upgraded upload uploaded upstairs ur uranium urine url usb
      usd utilities utter vaccine vague vanilla variables varies varieties varying vault vector
      vegan vegetable velocity venezuela venice venues verbal verified verify vermont vet viable
      vibe vic vienna vietnamese vii villain vince vinyl violated violations violet virtue vladimir
      vocals volleyball voyage wade wagon waist waking walmart walsh walt wang wax weaker wee weigh
      weighing weights welcomed wendy westminster whale whats whatsoever wheelchair whistle
      wholesale whore wicked wifi wikipedia wilderness willie winston wiped wires wished wishing wit
      withdrawn wizard wonders woo wool workforce workshops wreck writings wwe xd yahoo yale yang
      yankees yay yearly yell yemen yields youre yourselves yu zip zombie
  triples:
    4: >-
      ed_
    5: >-
      _co _re ati ent er_ es_ ing ion ng_ on_ tio
    6: >-
      _ba _ca _ch _de _di _ha _in _ma _mo _pa _pr _se _sh _st _su _tr _un al_ all an_ and ant ate
      ble ce_ com con der ect ers ess est ic_ ica ies ine int ist ive le_ lin ly_ men nce ns_ nt_
      nte ons per pro rat re_ red res rin rs_ ry_ st_ sta ste sti str te_ ted ter tic tin tor tra
      ts_ ty_ ver
    7: >-
      _ac _ad _al _an _ap _ar _as _be _bi _bl _bo _br _bu _cl _cr _cu _da _do _dr _em _en _ex _fa
      _fe _fi _fl _fo _fr _ga _ge _go _gr _he _hi _ho _hu _im _la _le _li _lo _me _mi _mu _na _ne
      _no _pe _pi _pl _po _pu _ra _ri _ro _sa _sc _si _sl _so _sp _ta _te _th _to _vi _wa _we _wi
      _wo abl ace ack act ade age ain ake ale ali ame anc ang ani ann ans app ar_ ara ard are ari
      arr art ary ass ast ath ato att ay_ ber cal can car cat ces ch_ cha che chi ck_ cke col cor
      cou cre cti de_ ded den des dic din dis ds_ ear eas eat edi el_ ele eli ell ely eme en_ enc
      end ene ens era ere eri ern ert et_ ete eve exp ey_ for ge_ gen ger ght gin gra gs_ han har
      hea hed her hes hin hor ia_ ial ian ice ici ick ide ie_ igh ile ili ill imp in_ ina inc ind
      ini ins ire is_ ise ish it_ ita ite iti ity ize ker kin ks_ lan lar lat lea led ler les lic
      lis lit ll_ lle lli lly log ls_ man mar mat me_ med mer min mis mon mpl ms_ na_ nal nat nd_
      nde ndi ne_ ned ner nes nge ngs nic nin nis nne nsi nst nta nti ntr nts ock oli oll olo ome
      omp ona one ont or_ ora ord ore ori orm ors ort oun our ous out ove par pen pin pla ple por
      pos pre pri ps_ rac rai ral ran rap rd_ rea rec ree rel rem ren rep ret ria ric rie ris rit
      ron rou rre rt_ rti se_ sed sen ser ses sh_ she shi sin sio son spe ss_ sse ssi sto sur tal
      tan tar tat tch ten tes th_ the tie tiv ton tre tri tro tte tur ula und unt ure us_ ust ve_
      ven ves war
    8: >-
      _ab _af _ag _ai _am _at _au _ce _ci _du _ea _ed _el _er _es _ev _fu _gi _gl _gu _ir _is _ja
      _je _jo _ju _ka _ke _ki _lu _mc _ni _nu _ob _op _or _ou _ov _ph _qu _ru _sk _sm _sn _sw _sy
      _ti _tu _up _va _ve _vo _wh _wr abi abo acc ach aci ad_ add adi adv aff agi ah_ ail air ala
      alo als alt am_ ama amb ami amm amp ana ane ank ano ape aph arc arg ark arl arm arn ars as_
      ase ash asi at_ ata atc atr ats atu aus aut ave avi ays bac bal ban bar bas bat bea bel ben
      bil bin bit bla bli blo boo bor bou bra bre bri bro bs_ bur but cam cap cas cco ced cel cen
      cep cer cho cia cie cin cis cit cki cks cla cle cli clo clu coo cra cri cro cru cs_ ct_ cte
      cto cts ctu cul cur cus cut cy_ da_ dan dar dat dea dec def del dem dep det dev dge dia die
      dit div dle dly don dor dow dra dre dri duc dy_ eac ead eak eal eam ean ece eci eco ecu ede
      ee_ eed een eep eer eet efe efi ega egi eig ein ela eld elo els ema emb emi emo emp ena eng
      eni enn eno epa epe ept equ erc erf erg erl erm ero erp err erv ery esc ese esi esp eta eth
      eti etr ets ett eva evi ew_ exc ext fac fer ffe ffi fic fie fil fin fir fla fle flo fra fre
      fri ful gal gan gar gat ged ges gge gic gis gle gre gro gue gui gy_ hal ham hat hel hem hen
      hic hil hip hir hol hon hoo hou hro hs_ ht_ hte hy_ iat ibe ibi ibl ich ics ict id_ idi ied
      iel ien ier iff ifi iga ign ike il_ ila ild ima ime imi imm inf ink inn ino inv iou ip_ ipp
      ir_ ira isa isc isi ism iso isp iss itc ith ito its itt itu iva ivi iza ke_ ked ken kes ket
      ky_ la_ lac lai lam las lau lay ld_ lde lec leg lem len let ley lia lie lif lig lim liz lla
      llo lls loc lon loo lor los lou low lt_ lti lus lve ma_ mac mag mai mal mas mbe mbl mel mes
      met mic mil mit mma mme mod mor mot mou mpa mpe mpo mpr mul nan nar nch nci nco ncy nda ndo
      nds ndu net nfo ngl nia nie nit nk_ nni no_ nom nor not nse nso nsu nth ntl nto nve ny_ oad
      oca od_ ode odi off ogi ogr ogy oin oke ola old ole om_ oma omi omm onc ond onf ong oni onn
      ono onv ood ook ool oom oon oot op_ ope opp orc org ork orn orr ory os_ ose osi oss ost ot_
      ota ote oth oti oto ott oug ow_ owe own ows pac pan pas pat pe_ pea pec ped pet pha phe phi
      pho pic pir pit pli plo poi pol pon ppe ppi ppr pra pti pur qua que qui ra_ rab rad rag ram
      ras rav rce rch rde rdi rds ref reg rev rew rga rge rib rid rif rig ril rim rio rip riv rk_
      rma rme rmi rn_ rna rne ro_ roa rob roc rod rol rom roo rop ros rot rov row rra rri rro rry
      rse rsh rsi rst rta rte rth rts ruc rus rve sal san sat sca sce sch sco scr sea sec sel sem
      set sha sho sid sig sis sit siv sla sly sm_ sma sol sor spa spi spo ssa sts stu sub sum sup
      swe ta_ tab tac tag tai tea tec tee tel tem tha thi tho thr tia tif til tim tis tit tle tly
      to_ tom tru tt_ tti ual uar uat ubs uck uct ude ue_ ues uff ugh uis uit ul_ ull ult um_ umb
      ume ump unc ung uni uns upe ur_ ura urg uri urn urr urs use usi ut_ ute uth uti val van vat
      ved vel vic vie vil vin vis vol wal wat way wea wel wer whi wil win wn_ wor ws_ yin ys_ ze_
      zed
    9: >-
      _av _aw _cy _dy _ec _ep _eq _et _eu _hy _ic _id _il _it _kn _ko _ly _my _oc _of _ol _on _ps
      _rh _sq _tw _ty _ur _us _ut _ya _ye _yo ab_ abb abe abr abs ac_ aca aco acr acu acy ada adl
      adm ado ads aft ag_ aga agg agn ago agr agu aha ai_ aid aim ais ait ak_ aki alc ald alk alm
      alu aly amo ams anu any ap_ apa api apo aps apt arb aro arv asa asc ask aso asp asu aud aug
      aul aun ava avo aw_ awa ax_ axi aye aze azi bab bbi be_ bed bes bet bia bio blu bly boa bod
      bol bon bot bow bru bse bst bul bun bus by_ ca_ cab cad cau cce ccu cei cem chr chu cid cif
      cil cio cip cir ckl co_ coa coc cop cos cot cov cta ctr cum cup cyc dal dam day dde ddi ddl
      deb dee dif dig dil dim dio dir dmi do_ doc dol dom dou dro dua dul dun dve ea_ eap eau eav
      eba ebo ebr eca ech eck ecl ecr eda edd edg edl edo eds edu eek eel eem ees ef_ eff efu ege
      egg ego egr egu ehe elt em_ eo_ eon eor eou ep_ eph epi epl epo epr erb erd erw esh eso esu
      etc eto eur evo ewa ewe ewi ews ex_ exa exe exi eye ez_ fai fal fan far fas fat fe_ fea fec
      fed fee fel fen fes ff_ ffs fig fis fit fli flu fol foo fou fro fs_ ft_ fte fun fur fus fy_
      ga_ gai gam gel geo get ggi ggl gh_ gha gie gil git gla gli glo gly gna gne gni go_ gol gon
      goo gor got gri gto gua gul gun gus ha_ hab hai hap has hav haw he_ hec hee hei het hia hib
      hie hig his hit hme hod hom hop hos hot how hre hri hum hun hur iab iag iar ias ibr ibu ico
      icu ida idd ids ief iet iev iew ife ift ify ig_ ige igg igi igr igu ilo ils ilt ily im_ imb
      imu inh inu io_ iol ior iot ipa ipe ipl ips ipt iqu irc iri irl irm iro irr irs irt isl ium
      ix_ jac jec jud jun jus kar kat kee key kil kle kno lab lad lag lap law ldi lds lee lev lex
      lf_ li_ lib lid lio lip liv llu lo_ loa lom lop lot lov loy lta lte lto luc lud lue lum lun
      lut mad mak mba mbi mbo mbr mea mem mid mig mir mmi mmo mmu mo_ mol moo mos mov mp_ mph mpi
      mps mpt mpu mun mur mus my_ nab nac nad nag nai nam nap nas nca ncl nct ndl ndr nea nec nee
      neg nel nem nen neu new ney nfe nfi nfl nga ngi ngo ngr ngt ngu nha ni_ nif nig nim nio niz
      nke nki nks nme nn_ nna nno nny nol non nos nou nov now nqu nsa nsc nsf nsh nsp ntu num nus
      nut nvi oar oas oat obb obe obi obl obs occ oce och oci ocu ods odu ody oe_ oes oft og_ oid
      oil ois ok_ oki ol_ ols olu olv oly omb omo oms ony oo_ oop oor oos oph opi opo ops opt orb
      oro orp osp ots ouc oul ova ovi owi owl ox_ oxi oy_ pai pal pay pee pel pes phy pie pil pis
      plu ply poo pop pot pou pow ppl ppo psy pt_ pte pto pub pul pun put py_ raf rar raw ray rba
      rbi rbo rci rcu reb reh rei req rer rey rfe rg_ rgi ri_ riz rke rki rks rla rle rli rlo rly
      rm_ rmo rms rni rns rof rog ror rpe rpo rpr rsa rso rto rtu rty rub rud rug rui rum run rup
      rut rva rvi rwa sa_ sab sac sad sag sam sar sci scu see sep sev shr sia sib sic sie sil sim
      ske ski sle sli slo smi smo sna soc som sou spl spr squ sso ssu stl sty sua suc sui sul sun
      sus swa swi sy_ syc sym syn tak tam tap tas teg tex ths thu thy tig tir tli tme tne toc tol
      too top tou tow try tta ttl tto tty tua tud tum tun tus tut twe uan ubb ubl uce uch uci ud_
      udd udi uel uen ugg uil uin uir ule uli uma umi umm un_ una une unf unk unn up_ upp upt urb
      urc urd uro urt urv usa ush usl uss uta uto uts utt var vas via vid vio vir vit vor vou wai
      wan was wed wee wei wes whe wis wit wle woo wri xce xpe xpl xte xtr yan ych yed yer you ysi
      yst zat zin
"es":
  words:
    3: >-
      de la que
    4: >-
      el en los no se un
    5: >-
      al como con del es las lo me más para por su una
    6: >-
      cuando esta este está fue ha hay le mi muy pero ser si sin sobre son sus también te todo todos
      tu ya yo
    7: >-
      ahora algo antes aquí así aunque año años bien cada casa contra cosas creo cuenta cómo decir
      desde después donde dos durante día ella ellos entre era esa ese eso estado estas esto estos
      estoy están forma gente gobierno gracias gran había hace hacer han hasta he hecho les lugar
      mas mejor menos mismo mucho mundo nada ni nos nuevo nunca otra otro otros parte país personas
      poco porque puede quiero qué sea sido siempre solo soy sí sólo tan tanto tener tengo tiempo
      tiene todas trabajo uno va ver vez vida él
    8: >-
      acuerdo además agua ahí alguien alguna algunas algunos algún amigo amigos amor ante argentina
      artículo ayuda aún bajo buen buena bueno buenos cabeza cambio casi caso centro cerca cierto
      cinco ciudad claro clase cosa cual cualquier cuanto cuatro cuerpo da dar datos debe dejar
      dentro derecho derechos desarrollo dice dicho dijo dinero dios días educación ejemplo ello
      embargo entonces equipo eran eres esas esos españa estaba estados estamos estar estás falta
      familia favor fin final foto frente fuera fueron general grande grandes grupo guerra gusta
      haber hablar hacen hacia haciendo haya hemos hijo hijos historia hizo hombre hombres hora
      horas hoy idea igual importante incluso información internacional ir juan juego lado ley libro
      llegar luego madre madrid mal manera mano mayor mayoría mañana medio mes meses mientras mierda
      mil millones mis misma momento muchas muchos muerte mujer mujeres méxico mí nacional nadie
      nivel niños noche nombre nosotros nuestra nuestro nuestros nueva número otras padre palabras
      parece partido pasa pasado pasar paso países persona podemos poder podría política posible
      presidente primer primera primero problema problemas proceso programa proyecto pueblo pueden
      puedes puedo pues punto público quien quiere quién razón real realidad sabe saber salir san
      seguir segundo seguridad seguro según semana sentido servicio será sería señor siendo sigue
      siguiente sino sistema situación social sociedad somos sé tal tarde tema tenemos tenía the ti
      tienen tienes tierra tipo toda todavía tras través tres tus tú unas unidos universidad unos
      uso usted vamos van varios vas veces veo verdad visto voy último único
    9: >-
      abril acción acerca actual acá agosto ah allá allí alrededor alta alto ambos anterior apoyo
      aquellos arte asi atención aun ayer base bastante blanco buenas buscar cabo calidad calle
      cambiar camino campaña campo cantidad capital cara cargo carlos carrera casos causa central
      chile civil colombia comer comida compañía comunidad común condiciones conocer consejo control
      corazón cuales cultura dado dan deben debería debido deja demasiado demás dia dicen diciembre
      diciendo diferentes difícil digo dio dirección director duda dónde economía edad ejército
      elecciones ellas empresa empresas encima encontrar encuentra enero entiendo escuela espacio
      español especial especialmente espero estaban estudio estudios estuvo etc europa existe
      experiencia febrero fecha feliz fotos fuerte fuerza fuerzas futuro fácil ganar grupos habla
      hablando habían hacerlo haga has hermano hola hubiera iba iglesia imagen importa inglés
      interior internet interés investigación jefe josé joven julio junio junto justicia justo largo
      leer libertad libre libros lista llama llamado llegó lleva llevar local lucha lugares luz
      línea manos mar marzo mayo media mediante medida medios mejores mensaje mercado miedo miembros
      minutos mira mismos modo movimiento mucha mundial música necesario necesita necesito negro
      ninguna ningún niño norte nota noticias noviembre nuestras nuevas nuevos objetivo obra obras
      octubre of oficial ojos opinión oportunidad orden organización os padres palabra papel partes
      partidos partir pasó paz película pena pensar peor pequeño personal pesar plan plaza población
      podía policía político políticos poner popular precio pregunta principal principio producción
      pronto propia propio provincia prueba pueda puesto puntos página pública queda quienes quieren
      quieres realmente recursos red región relación república respecto respuesta resto resultado
      resultados rey río saben sabes salud santa sean segunda seis septiembre serie servicios siento
      siglo significa simplemente sitio sociales sol suerte sur tampoco tenga tenido tomar total
      trabajar trata tuvo twitter usar ustedes vale valor varias vaya ve venezuela vi viaje video
      viene vista vivir vivo volver vos voz vuelta web zona última últimos única
  triples:
    4: >-
      os_
    5: >-
      _co _de _in _re ado ar_ as_ con do_ ent es_ nte te_
    6: >-
      _al _ca _di _en _es _ex _ma _mo _pa _pe _pr _sa _se _su _tr aba aci ada al_ ale ali ame an_
      and ant ara ari ca_ car cia cio ció com da_ dad das des dor dos en_ enc end er_ era ero est
      ia_ ica ici ico ida ido ien ina io_ ion ist ita ión les men mos na_ nci ndo nes nta nto on_
      ona one ont par per pre pro ra_ rad ran rec res ro_ ron sta sti str ta_ tad tar ten ter tes
      tic to_ tra ía_ ón_
    7: >-
      _ab _ac _ad _ag _am _an _ap _ar _as _at _au _ba _be _bo _ce _ch _ci _cr _cu _do _el _em _fa
      _fi _fo _fr _fu _ga _ge _gr _ha _ho _im _ju _la _le _li _ll _me _mi _mu _na _ne _no _or _pi
      _pl _po _pu _qu _ra _ro _si _so _ta _te _to _va _ve _vi abl aca ace act ad_ ade ala all ama
      ami amo ana anc ani ano apa ard are arl aro arr ars art ará asi ast ata ate ati ato atr ba_
      ban ber ble bra cad cal cam can cas cci ce_ cen cer ces cha cid cie cla co_ col cor cos cre
      cri cto cul dar dec den der dia dic did die dis ece eci eco ect edi ega egu eja ela ele eli
      eme emo emp ena ene eni ens ere eri erm ern err ers ert esa esc ese esi esp eta ete exp fic
      for gan gar gen go_ gra ial ian ias ide ier ifi ili ill ima imi imo imp inc ind ine ing ini
      ino ins int ios ir_ ira is_ isi ito iva ivo iza ió_ la_ lad lan lar las le_ leg len lic lid
      liz lla lle llo lo_ los ma_ man mar me_ mer mie min mit mo_ mon mpa mpl nad nal nan nar nas
      nce nda nde ndi ner nic no_ nos nsi nti ntr oca oci ola ole oli ome omp ond ono ons or_ ora
      ord ore ori orm orr ort osa oso ost ota pen pla pli pon por pos que qui rac ral ram rar ras
      rat re_ rea reg rem ren rep ret ria ric rio rit rma rme ros rra rre rro rse rta rte rti rá_
      ría sa_ sal san sar sca se_ sen ser sio so_ spe ste sto tab tac tal tan tas tin tir tiv tor
      tos tre tri tro tur uci uer ues ula ura ust va_ ven ver vid vis vo_ za_ án_
    8: >-
      _af _av _bi _br _bu _cl _da _du _ec _ed _ev _fe _fl _go _gu _he _hi _hu _id _ir _ja _jo _lo
      _lu _ni _ob _oc _of _ol _op _ri _ru _st _ti _tu _un _vo abe abi abo abr acc aco acu adi adu
      aga ago agr agu aja aje alc ald alm alo alt amb amp ane ang ans anz apo apr arc arg arm arí
      asa asc ase aso atu aus aut ava ave avi aza aña baj bal bar bas ben bia bie bil bla bli bol
      bor bre bri bro bur bus cab cac cap cat ced cel cep che chi cho cil cin cip cir cit clu cta
      cti ctu cua cue cum cup cur dam dan de_ deb def dej del dem dep det dif din dio dir dit div
      dom don duc dur ea_ ead eal ear ebr eca ecc ech ecu eda ede edo efe efi egi egr eje ejo el_
      ell elo ema emb emi enf eng eno eo_ epa epr ept equ erc erd erg erl erv erá erí eso esu eti
      eto etr eva eve evi exi ext ez_ eza eña fal fec fer fil fin fir fra fre fun ga_ gad gal gas
      ger gic gin gos gre gri gua gue gui gur ha_ hab hac har her ho_ hor iad iar ibe ibi ibl ibu
      ice ich idi ie_ iga igi ign igu il_ ila ile ime in_ inf inv iqu ire iri irm irá isa isc ism
      isp ite iti itu ive ivi ja_ jad jan jar je_ jer jo_ lab lac lam lat lea lec lem ler let lev
      lia lib lig lim lin lis lit lme log lon lor lta luc lvi mac mad mag mal mas mat mbi mbr med
      met mic mil mir mis mod mor mpe mpi mpo mpr mpu mul mun nac nam nat nca nch nco ndr ne_ nec
      nen nfi nfo ng_ nga nge nia nid nie nis nit noc nom nor nsa nse nso nst nsu nve nvi nza oba
      obl obr oce ocu ode odi odu ogr oll olo olu olv oma omb omi omo onc onf ong oni onv ope opi
      opo org oro ose osi ote oto ove ovi pa_ pac pag pal pan pas pat pec ped pel pes pet pid pie
      pin ple pod pol pra pri pta pue pul rab rca rci rda rde rdi rdo red ref rel rev rga rib rid
      rie rig ril rim rin ris rla rle rlo rmi rna rno rob roc rod rol rom rop rot rov rri rsi rto
      rva rán ró_ sab sac sad sas sco scr scu sec seg ses señ sic sid sig sim sin sis sit siv sió
      smo sol son sor sos spa spi spo stu sub sul sum sup sus tam tec tel tem tid tie tig til tim
      tis tit tom ton tru tua tud tó_ ual uar ubi uce uch uda udi ue_ uel uen uid uie uir uit ulo
      ult uma ume unc und uni unt upe uri uro urr usa usi uta uti uto vad val van var vas ve_ ves
      via vie vil vin vio viv voc vol vos xpl zac zad zan zar zo_ áti ían ías ña_
"fi":
  words:
    3: >-
      ja on
    4: >-
      ei
    5: >-
      että hän jos kun mutta myös niin ole oli se
    6: >-
      en hyvä ihan jo joka jälkeen kaikki kanssa kuin kyllä miten mitä mitään mukaan ne nyt olen
      olisi olla ollut ovat paljon pitää saa sekä sen siitä sitten sitä suomen tai tulee tämä vain
      vielä voi
    7: >-
      aika aikaa aikana aina ainakin aivan ajan edes ehkä eikä eivät eli enemmän ennen enää eri
      esimerkiksi et ettei he hyvin hänen ilman itse joku jonka jopa jossa jotain joten jotka juuri
      kaksi kautta kiitos koko kolme koska kuinka kuitenkin kuten lisäksi lisää me mies miksi mikä
      minä missä mm niitä no noin näin oikein olivat onko osa pitäisi pois saada sai siellä siihen
      siinä siis sillä suomessa suomi taas tehdä todella toinen tuli tuo tähän tällä tämän tänään
      tässä tästä tätä täällä vaan vai vaikka vastaan vuoden vuonna vuotta vähän yksi yli
    8: >-
      aiemmin aikaan ainoa alkaa alkoi alla alle alussa anna antaa asia asiaa asian asiasta asiat
      asioita asti auto auttaa avulla edelleen eikö eilen emme enkä ensi ensimmäinen ensimmäisen
      ensin erittäin erityisesti esim etelä euroa euroopan hallituksen hallitus halua haluaa hei
      heidän helposti helsingin helsinki heti hetkellä hieman huono hyviä hyvää hänet häntä ihminen
      ihmiset ihmisiä ihmisten ikinä in iso johon joiden joissa joista joita jokainen joko jolla
      jolloin jonkun joo joskus josta jota jotta juttu jäi jälleen jää kahden kai kaiken kaikille
      kaikkea kaikkien kannattaa katso kauden kaupungin kerran kertaa kertoo kiinni kiva kohta kohti
      koskaan kotiin kovin kuitenkaan kuka kukaan kunnes kuuluu kuva kyse kävi käy käydä käyttää
      laittaa lapset lasten liian liikaa lopulta luvun lähellä lähes läpi löytyy maailman maan
      mahdollista maksaa meidän meille meillä melkein menee meni mennä miehen mielestä mieltä
      miesten mihin mikään miljoonaa minkä minua minulla minulle minun mistä monet moni monta muassa
      muiden muista muita mukana mun muun muut muuta muuten myöhemmin mä määrä nainen naiset naisten
      neljä niiden niistä nimi nopeasti nykyään nähdä näitä nämä näyttää of ohi oikea oikeasti
      olemme olet olevan olin ollaan olleet oma omaa oman ongelma onkin onneksi osaa ostaa ottaa
      paikka paitsi pakko paras paremmin parempi pari perusteella pian pidä pieni piti pitkään
      pohjois poika poliisi prosenttia puolesta päivä päivän päivää päälle pääsee päästä rahaa
      riittää ruotsin saanut saat saattaa sain sama samaa samaan samalla sanoa sanoi sanoo sellainen
      seuraa sieltä sijaan siksi silloin silti siltä sinne sinun sinä suomalainen suomalaiset
      suomeen suoraan suuri suurin tahansa takaisin takana takia tapahtuu tarkoittaa tarvitse
      tavalla tee tehdään tehnyt tehty tekee teki the tiedä tietoa tietysti tietää tilanne to toimi
      toimii toisen toivottavasti toki tosi tosin totta tule tulisi tulla tullut tuntuu tuon tuota
      työtä tänne tänä täysin täytyy tää töitä ulos usein usko uuden uusi uusia uutiset uutta vaikea
      vaikuttaa valtion vanha varmaan varmasti varten vasta venäjän verran viikon viime viisi vittu
      voidaan voin voisi voit voivat vuoksi vuosi välillä yhden yhdessä yhtä yhtään yhä yleensä
      yrittää äiti älä
    9: >-
      aiheesta ainakaan ainoastaan ajaa ala alan alkaen alueella and antoi apua asiassa auki auton
      edessä eihän elämä elää eniten eteenpäin etenkin eu haluan haluat haluavat heitä helppo
      helsingissä hieno hienoa hinta http huolimatta huomenna hyvän hyvät hänelle hänellä ihmisen
      ihmistä ilmeisesti ilta isä itsensä jatkaa johtaa joilla jossain jotenkin jättää kaikkia
      kannalta kasvaa katsoa kauan kaudella kaupunki kello kertoa kertoi kesken kirjoittaa klo
      kohtaan kokonaan kotona kova kuoli kuulostaa kuusi kuvan kymmenen kyseessä kysymys käytetään
      käyttöön käytännössä käytössä lapsen lapsi loppuun lue luvulla lähde lähinnä lähtee lähteä
      lähti löytää maa maassa mahdollisuus melko mennessä mennyt mennään miehet mieleen mielestäni
      mikäli milloin minusta minuuttia molemmat mulla musta mut muu muutama muutaman muuttaa myötä
      naisen new nousi nuo nuori nuorten nähnyt näiden näistä näkyy odottaa oikeus olemaan olemassa
      oleva olisin omat ongelmia onhan oo oon ota otti oy parasta peli pelin pitkä pitänyt puhua
      puolella puolet puoli pysty päin päivänä päällä pääsi päässä saadaan saavat saisi saman samoin
      sellaista selvästi sille sinua sinulle sisällä sisään siten sm sun syy syytä taitaa tampere
      tapa tapauksessa tarkoitus tarpeeksi tarvitaan tekemään tietenkin toi toimintaa toisaalta
      toista tosiaan tulevat tulossa tunne tunnin tuntia tuolla tuossa turun tuskin tv tyttö työ
      työn tärkeää täynnä täältä töissä useita uudelleen vaatii vaiheessa valmis varma varsinkin
      vastaa venäjä video vie viikolla viimeinen vitun voinut voitti vuodessa vuodesta vuosina
      vähemmän vähintään väärin yhteen yhteensä yhteydessä yksin ymmärrä ymmärtää ympäri yritys
  triples:
    4: >-
      en_
    5: >-
      _va aan an_ in_ ise ist sa_ ssa sta ta_
    6: >-
      _ha _ka _ke _ki _ko _ku _la _ma _mi _mu _pa _pe _pu _ra _sa _se _si _su _ta _te _to _tu _vi
      aa_ ain ais ala all ast at_ ava den een eis ell ess est et_ ett ia_ iin ill ine isi iss ita
      itt ja_ kaa kin kse ksi la_ lai le_ lin lis lla lle lli maa min mis nen oit on_ ost sen ses
      si_ sia ste sti stu stä sä_ taa tel tet ti_ tta tte tti ttu ttä tä_ uks ust ut_ utt val vat
      än_ ään
    7: >-
      _ai _al _an _ar _as _el _he _hi _ho _hu _hy _il _is _ja _jo _ju _jä _ky _kä _le _li _lo _lu
      _lä _me _mo _no _nä _ol _os _pi _po _py _pä _re _ri _so _sy _ti _ty _tä _ve _vä _yh _yl aal
      aam aat aik ail ait aja aka aks ali alk alo alt ama ami ana ani ank ann ans ant apa ara ari
      ark arv ase asi ass ata ati atk att auk aus aut del ee_ ees eet eil eit eks ele eli elt elu
      ema emm ene enk enn ent eri esi eta hal han hei hta hte huo ide iel ien iet iik iit ika ike
      ikk iko ila ilm ima ime imi imm ina ini ink inn int irj isk isu it_ ite its itu ity itä iva
      ivä iä_ jan jat jen joi ka_ kai kal kan kas kat kau kei ken kes ki_ kil kir kis kka kki kko
      ko_ koh koi kok kon kor kun kuu kuv käy kää laa lan las lee lei len li_ lii lit llä lma lmi
      lta lä_ läh mai mal man mas mat me_ men mer mie mma mme mpi muu mää na_ nan nee net ni_ nis
      nki nna nne nni nno nnu nsa nta nte nti nto nut nyt nä_ oa_ oht oim oin ois oja oks ole oli
      oll oma omi one onn oon ori osi oss ot_ ott pai pal par pel per puo pää ran ri_ rin ris rit
      rja rjo rkk saa sal san see sel set sii sil sin sis sit ske sku ssä sto suo suu tai taj tal
      tam tan tar tav tee tei tek ten ter tie tii til tin tis to_ toi ton tse tto tty tu_ tuk tul
      tun tuo tus tuu työ täm täv tää ua_ ude uis ulk ull ulu un_ unn unt uol uom uot us_ utu uu_
      uud uun uus uut uva va_ vaa vai van var vas ver vie vii vis vit voi vät yks yt_ ytt äis äll
      ämä äst ät_ ävä äyt ää_
    8: >-
      _aa _aj _am _au _av _ed _eh _en _ep _er _es _et _fi _hä _ih _in _it _kr _my _mä _na _ne _ni
      _nu _oh _oi _om _on _op _ot _pr _ro _ru _st _sä _ul _us _uu _vo _vu _yk _yr _ää aaj aak aar
      aas aav aha ahd aht aih aiv aji ajo ake aki akk ako aku ale alm alu alv amm amp ane anh ano
      anu app are arj arm art as_ ask asu asv ate ato ats atu aup avi avo des det din dis dot ea_
      ede edu eel ehd ehi eht eid eik ein eja eki ela elm elv elä emi emp ena eni ens enä epä er_
      era ere erk ero err ert eru erä es_ esk ete eto etu etä eur eut eva evi evä haa har hde hdi
      hdo hel hen her het hin hit hoi hti hto htu hyv hän iaa ial ian ida ier ies iha ihe ihi ihm
      iht iir iis iiv ija ijo iki iks iku ikä ili ilt ilu ing ino inu inä io_ ioi ion ira iri is_
      isa iso isä iti ito ivi ivo jaa jak jal jas jes joh jou jul jä_ jär jää kam kar kav kea kee
      keh kel kem ker ket keu kev kie kii kit kke kku kkä kol kom koo kos kot kou kui kul kum kus
      kut kys käs kö_ lat lau lem les let lev lia lij lik lka lki lko llo llu lme loi lon lop los
      lou lti ltä lu_ lua lue luk lun luo lus lut luu lve lvi läm lää ma_ mah mak mar mei mes met
      mi_ mia mil mit mmi mmä mon mpa mui muk mus män mäs naa nai nal nas nat ne_ nei nel nes nii
      nim nin nit nka noi non nos nsi nsä ntt ntu nty ntä näk näy ode ohd ohj oi_ oid oik oil oiv
      oje oka oke oko ola olo olu ome omm ona oni ont ope opi opp ork osa osk ota ote oti otu ouk
      oul ous ova paa pah pak pan pet pi_ pie pii pin pis pit poi pol por ppa ppi ppu puh pun päi
      ra_ raa rai rak ral ras rat rei ren rha ria rii rik ril rje rke rki rma ros rra rsi rta rus
      rva rve rvi rvo sai sam sat sei sek sem seu sij sik sim siv siä ska ski sko soi son ssi sty
      stö syn syy sää tak tap tas tat tau te_ teh tia tik tim tio tit tiv tka tki toa tod toj tok
      tol tom tor tos tot tsi tua tui tum tur tut tuv ty_ tyi tyk tym tyn tys tyy täi tän täy uhu
      ui_ uja uka uke ukk uku ule uli ulo uma umi una une uni unu uok uon uor uos ura uri use usi
      usk uss uta ute utk uto uul uur uvi vel ven via vil vin vir vuo vä_ väk väl vän vää yde yht
      yis yli yll ymm yn_ yri ys_ yst yty ytä yvä yyt yä_ yön ähe äht äin äiv äjä äki äks äli ämi
      äne änn änt äri ärj ärä äsi äss ätt ävi ääk äär ääs äät ön_
"fr":
  words:
    3: >-
      de
    4: >-
      des en est et la le les que un
    5: >-
      au avec ce dans du il je mais ne on par pas plus pour qu qui sur une
    6: >-
      ai aussi aux bien cette comme deux elle faire fait ils lui me mon même nous ont ou peut sa se
      ses si son sont tout tu vous ça était été être
    7: >-
      ainsi alors ans après as autre autres avait avant avoir beaucoup bon ces chez contre depuis
      dire dit donc dont déjà encore entre faut fois france français gens grand jamais jour juste
      leur leurs là ma mes moi moins monde non notre oui où pays peu quand quelques quoi rien sans
      soit sous suis te temps toi ton toujours tous toute trop très va vie voir votre vraiment
    8: >-
      accord afin ah aide ailleurs aime air aller an année années argent arrive article assez aucun
      aucune aura aurait autant avaient avais avez avons ayant bas belle besoin bonne ca car cas
      cause cela celle celui centre certains cet ceux chaque chef choix chose choses ci comment
      compte conseil corps coup cours crois côté demande dernier dernière dessus devant dieu dis
      doit donne donner droit dès début eau effet elles enfants enfin ensemble ensuite es eu europe
      eux exemple face fais famille façon femme femmes fille film fils fin font forme fort française
      fut genre gouvernement grande gros groupe guerre général haut heure heures histoire homme
      hommes ici idée jean jeu jeune jours lieu ligne loi loin long lors main maintenant maison mal
      matin meilleur merci mettre mieux minutes mis mise mois moment mort mère ni niveau nom nombre
      nos notamment nouveau nouvelle nuit or parce paris parle parler part parti partie partir passe
      passer passé pendant pense personne personnes petit petite peuvent peux place plan plusieurs
      plutôt point politique porte possible pourquoi pourrait pouvoir premier première prendre pris
      prix problème projet près président pu public puis père quatre quel quelque question raison
      rapport reste retour saint sais saison sait savoir selon semaine sens sera serait service seul
      seule seulement site situation société soir sommes souvent suite surtout système ta tant tard
      terre tes the titre tour toutes travail trois trouve trouver type tête vais vers veut veux
      vient ville vite vois vont vos vrai vu vue yeux également équipe étaient étais état êtes
    9: >-
      abord action activité affaire affaires agit aider ait allemagne allez ami amis amour américain
      ancien anglais annonce août appel appelle armée art association attention aurais auteur autour
      avis avril base beau blanc bois bonjour bout but cadre campagne canada carte celles cependant
      certain certaines chacun chambre chance changer cher chercher cinq classe club commence
      comprendre compris conditions confiance connais connu contrôle coupe cour croire création
      culture cœur date demain demander derrière deuxième devenir devient devrait difficile
      direction dix dois doivent donné données doute droite droits durant décembre développement dû
      emploi enfant entreprise entreprises envie environ esprit espère etat etc euros existe
      expérience facile faisait faites feu filles fonction fond force formation françois frère
      février garde gars gauche grandes grands grâce hein hier hors ii image important importe
      impression in internet intérieur intérêt janvier jeunes jeux joue jouer journée juillet juin
      justice laisse laisser langue laquelle lequel libre lien lire liste livre longtemps lorsque
      louis mai malgré manière manque marche marché mars match mec meilleure membres mer merde
      message mesure met milieu millions ministre mode montre mot mots mouvement moyen musique mêmes
      national nationale nature noir nombreux nord nouveaux nouvelles novembre objet occasion
      octobre of offre oh ordre origine ouais parents parfois parmi particulier partout peine penser
      perdu permet petits peur photo photos pierre pire plaisir plein plupart points police
      politiques population position poste pourtant pouvez premiers prend presque problèmes
      production produit produits programme propos propre présent présente publique putain période
      qualité quelle questions québec recherche regarde rencontre rendre rester risque roi rouge
      route rue région réponse république réseau résultats rôle salle santé sauf scène seconde
      semaines semble septembre seront services simple simplement sinon six siècle sortie sortir
      source succès sud sujet super sécurité série sûr tel tellement terme texte train travaux
      travers troisième trouvé truc unis valeur vas venir veulent vidéo viens vieux vivre voici
      voilà voit voiture voix âge école économique écrit époque étant états étude études
  triples:
    4: >-
      es_
    5: >-
      _co _re ant ati ent er_ ion le_ men nt_ on_ re_ tio
    6: >-
      _ca _ch _di _dé _en _in _ma _mo _pa _po _pr _ré _sa _so _tr age air ais ait ale ali ble ce_
      cha che com con ell eme end ess eur ie_ ien ier ill ine int iqu ire is_ iss ist it_ ité les
      lle nce ne_ nne ns_ nte onn ons ont our par pro que rai ran ren res rs_ se_ ser sse ste te_
      ten ter tes tra ts_ té_ ue_ ur_ ure ée_ ées és_
    7: >-
      _ab _ac _ad _al _am _an _ap _ar _as _at _au _ba _be _bo _br _cl _cr _de _do _em _es _ex _fa
      _fi _fo _fr _ga _gr _ha _ho _im _la _li _lo _me _mi _mé _na _no _or _pe _pi _pl _qu _ra _ro
      _se _si _st _su _ta _te _to _va _ve _vi _vo _éc _ét abl acc ach act aie ail ain al_ all an_
      anc and ang ani ans app ara arc ard ari arr art ass ate att aut aux bou cal car cat cen ces
      chi cie col cor cou cti cul de_ den des dis dit dre déc eau ect eil el_ emp en_ enc enn ens
      era erm ern err ers ert erv est et_ ett eus eux ez_ fic for ge_ ger ges gne gra gue han har
      he_ her ica ici ide ies ieu ifi ign ile ili ime imp in_ ina inc ind ing ini ins ir_ isa ise
      isi isé ita ite iti itu ive lai lan lat lem len ler lie lin lis lit lla lli log lon ls_ man
      mar mat me_ mer mes min mme mon mpl nai nal nan nat nda nde ndi ndr ner nes ng_ nge nie nis
      nna nse nst nta nti ntr nts nté oir ois olo omm omp onc ond ora ord ori orm ort oul out ouv
      pen per pla por pos pou pre pri pré qui ra_ rac ral rap rat rec rem rep rer ret ric rie ris
      rit ron rou rre rte rti ré_ réc rée rés sai san sem sen ses sio sit son sou ssa ssi sta sti
      str sur sé_ sée tai tal tan tat teu tie tif tin tiq tis tit tiv ton tou tre tri tro tte tur
      tée tés uel uer ues uis ule urs us_ use ute uti uve ux_ ve_ ven ver vie vis ère éco édi éra
      éri
    8: >-
      _af _ag _ai _av _bi _bl _bu _ce _ci _cu _da _dr _du _ef _fe _fl _fu _ge _go _gu _gé _he _hu
      _hé _ir _ja _jo _ju _le _lu _lé _mu _ne _ni _ob _op _ou _ph _pu _pé _ri _ru _sc _sp _sy _sé
      _th _ti _tu _té _un _él _ép _év abi abo ace aci ade adi ado aff agi agn ai_ ala alo ama amb
      ame ami amp ana ane ann ano aph aqu are arg arl arm as_ ast at_ ata ath ato atr atu au_ aud
      aur aus ava ave avi bal ban bar bas bat ber bil bit bla bli bon bor bra bre bri cai can cap
      cas ccu cel cep cer ch_ cho ché cia cid cip cit cla cle cli cra cre cri cro cré cte ctu cur
      dai dan dem der dev dia dic die dif din dir div don dor dou dra ds_ dui déf dém dép dér dés
      dét eco eff ein ela ele eli els ema emb ena enu env epr ept erc ere erg eri ero esc esp ets
      eve evi exc exi exp ext ey_ fac fai fer ffe ffi ffr fie fil fin fon fou fra fro fs_ fér gal
      gan gar gat gen gie gis gna gno gné gre gé_ gén hab hai ham hes hie his hon hé_ hér ia_ ial
      ian iat ibl ice ich ict idé iel if_ iff ifs ige il_ ima imi inf inv iné ira isc ism iso isp
      its iva ivi ièr ié_ jou la_ lab lac lag lam lar las lec let leu lev lia lib lic lig lim liq
      ll_ llo llé loc loi lor lou lus lé_ lée lég lés mag mai mal mas mba mbl mbr met meu mie mil
      mis mit mma mor mou mpa mpo mpr mul mun méd na_ nag nch nci nco nct nd_ ndo ndu nel nem nen
      net neu nfi nfo niq nit nné nom non nor nou nqu nsi nso nsu nto nue nve nvi né_ née nér nés
      oca och oci ogi ogr oin oit ola ole oli oll oma omb ome omi ona one onf ong oni ono onv oqu
      orc ore org orr os_ ose osi oss ost ot_ ote oti ott ou_ ouc oue oui oup ous oya pan pas pat
      pe_ pec pel phi pho pir pit ple pli plo poi pol pon ppe ppo ppr pti pér qua qué rab rad rag
      ram ras rav rce rch rd_ rde rdi ref reg rel reu rev rge ria rib rig rim rin rio riq riv rma
      rme rmi rna rne ro_ roc rod rog roi rom rop ros rot rov rqu rra rri rro rse rt_ rta rve ry_
      réa réf rég rép rét rév sac sag sal sat sau scr seu sid sie sig sin sis sme sol sor spe spi
      spo squ sso ssé st_ sto sté sui sup sés ta_ tab tac tag tar tel tem thé tic til tim tir toi
      tom tor tru tré tta ttr tue tér uan ubl uch uct ude udi uen ueu uff uil uit ula uli ult ume
      uni upe ura urg uri urn urr uré usi uss ust ut_ uto ué_ uée vai val van ves vil vit voi vol
      vre éch éci écl écr écu éfi éga égi éle éli élé éme émi émo éni éné épa épo équ ére éro éré
      ése ési éta éte éti étr évo
"hr":
  words:
    3: >-
      je
    4: >-
      da na se
    5: >-
      godine iz kao koji ne od sa su to za što
    6: >-
      ako ali bi bilo bio biti do ili ima još kada kako koja koje mi može nije on po sad sam samo
      smo sve tako te više će
    7: >-
      bez bih bila bili broj bude dan dana danas dobro dok dva ga gde gdje godina grada ih im između
      ja jedan jer kad kaže ko kod koju li ljudi mnogo mogu mu nakon nam nas nego nekoliko nema neće
      nešto ni nisu odnosno oko ona onda oni ono opštine ovaj ovo pa pod postoji pre prema protiv
      prvi put radi rekao sada svi svoj svoje svoju taj ti toga tokom tome treba tri tu uvek uz već
      vidi vreme vrijeme zato zbog šta
    8: >-
      baš beograd beogradu bile bog bolje centar crkva crkve dakle dalje deo dio dobio dolazi
      dovoljno dr druge drugi drugih drugim drugo drugog država države dve dvije glavni god gore
      gotovo govori grad gradu grupa grupe hrvatske iako imaju imala imali imamo imao imati ime ipak
      isto jasno jedna jedno jednog jednom jednu jeste jezik joj ju kasnije km knjiga koga kojem
      kojih kojim kojima kojoj koliko koristi kraj kraju kroz lako ma malo manje me mene mesta mesto
      mestu među međutim minuta mislim mjesto mogao mogli moj mora možda možemo možete nad najbolje
      nalazi nama naravno način naš naša naše neka neke neki neko nikada niko nisam ništa njega
      njegov njegova njegove njemu njih njima no novi odmah one opet opština organizacije osim osoba
      ova ovde ove ovim ovog ovoj ovom ovu pet pitanje plan podataka području pomoć pomoći ponovo
      poput pored posao posebno posle potom potpuno početkom prava pravo pred predstavlja preko pri
      prije problem problema prva prvo puta rad rade radio ranije rat rata republike reći sati sebe
      sebi sela si sin sistem skoro smatra smrti srbije srbiji srpski stanovnika ste strane stvari
      sv svaki svega svih svog svojim svom ta tada takođe tamo tek teško tijekom tim time tog toku
      toliko tom trebalo uglavnom upravo vam vas važno veka velika velike veliki veoma veze vezi vi
      video vidite vlast vlasti vode vodi vremena vrlo zaista zajedno zatim zašto zemlje zna znam
      znači ćemo ću čak čega čemu često četiri čiji čini član žena žene živi život života životu
    9: >-
      američki aprila bar bismo biste boga bogu bolesti broja broju brzo budu car cara ceo daleko
      dao de decembra dela delu deset dete doba dobar dobila dobili dobiti dobra dom dosta doći
      došao došli došlo druga drugom drugu društva državi dugo engleski evo evropi film godinama
      godinu hiljada hrvatska hrvatski hrvatskoj ide ideja igra ii imam imate imena ispod ispred
      iste isti iza izgleda iznad iznosi izvor jako januara jedini jedino jedne jednostavno jezika
      jeziku jugoslavije jula juna kažem kažu klub knjige kojeg kojom kome koriste kraja krajem
      kralj kralja krvi kulture kuća kuće kući lepo lice list ljubav ljubavi ljude ljudima maja
      majka male mali marta meni metara miliona misli mjesta mnoge mnogi mogla moglo moguće moja
      moje moraju moramo moći nagrada nagrade najbolji najveći najviše najčešće nalaze napad napisao
      napravio naroda navodi naziv naći našeg našu nedelje nekim nekog neku new nikad nismo niti niz
      nje njegovo njegovog njegovu njen njihov njihove njim njoj nju nova novac novca nove novembra
      novog novom noći obično oblasti obliku oca odgovor odnosu of oktobra okviru onaj ostale ostali
      otac ovako ovi ovih ovoga oči par period periodu pitanja pitanju piše podaci područja
      pogledajte pola ponekad ponovno porodica porodice posla poslednjih poslije postaje postao
      postoje potrebno poziv počela počeo početku počinje pošto pravi pravila predsednik predsjednik
      prilikom priliku priča program promene prve prvog prvom puno putem putu rada ratu razlog
      razloga razvoj redu rekla republici roditelji rođen ruke ruku sadrži sama sami san sedam selo
      selu septembra sigurno sina sistema slučaj slučaju smrt snaga snage srbija srpska srpske
      stalno stanovništva stari sto strani stvar sva svakako svako svakog svakom svet sveta svetog
      svetu svijetu svim svima svojih svojoj takav the tih tj toj traži trenutno tv uključujući
      ulogu umro uopšte uvijek van vaš vaše velikim velikog veliku verovatno veći većina vlada vlade
      vojske vrata vrsta vrste zahvaljujući zakon zapravo zemlji zemlju znaju ćete čime čine članova
      članovi šest škola škole školu žele želi
  triples:
    5: >-
      _na _po _pr ije ja_ je_ na_ om_ ti_
    6: >-
      _do _iz _ka _ko _ma _ne _ob _od _ra _re _sa _st _za aci ali aln an_ ani anj ao_ ara ati ava
      cij ena eni enj gra ih_ ija ika im_ ima ina io_ ist iti jen ju_ ka_ ke_ ki_ kom la_ li_ lje
      ma_ ne_ ni_ nik nja nje no_ nu_ og_ ori ost ova ovi pos pre pri pro ra_ ran red rij ski sko
      sta sti str ta_ te_ tra va_ van
    7: >-
      _an _ba _be _bi _bo _br _da _de _di _dr _du _fi _gl _go _gr _in _is _ja _je _kr _ku _le _li
      _lo _me _mi _mo _ni _no _op _os _ot _pa _pe _pi _pl _pu _ro _ru _se _si _sk _sl _sm _so _sp
      _sr _su _sv _ta _te _to _tr _us _va _ve _vi _vo _vr ada adi adn aja aju ak_ aka ala ale alj
      alo am_ ama ame ana and ano ans ant ar_ ari ast ata ate ave avi avl avn azi ačk bor bra ca_
      ce_ ci_ da_ dan de_ den di_ din dni dno dov dra du_ eda ede edi edn ekt ela ele eli elj em_
      emo en_ ene eno ent er_ era ere eri est eta ete eti etn evi gla gov ica ice ici iji ijs iju
      ik_ ila ili ilo imo ine ini ins inu ion ira isa ita ite iva iza izv ić_ ičk ičn išt jal jan
      jav jed jel jem jer jet jev ji_ jsk kih kim ko_ kog kol kon kov kra kre kri ku_ kup lad lan
      las lav laz le_ led lij lik lja lji lju lni lno lo_ log lov man mat men met mo_ naj nal nap
      nar nas nat nci nic nih nij nim nič nji nju nog nom nos nov nsk nst nta nti obi obr oda odi
      odn oj_ oje oli olj olo oma ome on_ ona oni or_ ora ore osl ove ovo par pis pla pod pok pol
      por pot pov poz pra rad raj ral ras rat rav raz re_ rem ren res ret ri_ rim ris rit riv rod
      rom rov rsk ru_ sa_ ska ske sku sla slo sni spo sre st_ ste sto stu stv sve tal tan tar tav
      tel ten ter tin tit tiv tič tni tor tre tri tro tu_ tva tvo uje ust val var vat ve_ ven ver
      vi_ vim vin vić vje vlj vni vno vo_ vod voj vor vu_ zna ći_ čki đen šta šte žen živ
    8: >-
      _al _am _ar _au _bl _bu _ca _ce _ci _cr _ek _el _fa _fo _fr _ga _ge _ha _he _ho _hr _id _im
      _jo _ju _ki _kl _la _lj _mu _nj _ok _or _ri _sn _ti _tu _ub _ud _ug _uk _um _un _up _ur _ut
      _uv _uz _uč _vl _zn _zv _če _či _že _ži abr ac_ aca ade ado adr aga ago aj_ aje aji ajn ako
      akt al_ ami amo anc ane ank anu apa api apo ard are arh arn aro ars art asa ase asi asl asn
      at_ atn ato atr atu avo avr aza azn azu azv ača ače ači ađa ađe ašn aže aži ažn ba_ bal ban
      bav be_ ben bij bil bit bli blj bol bri bro car cen cim cio cu_ daj dal dar dat dav del dem
      der des dij dil dim dio dit dje dne dnj dob dom don dos dre dru drž dsk dst dvo edo eds eg_
      ega eka eko eks elo ema eme emi enc ens enu eo_ epo ern ero ese esn et_ eto eva eve evo eza
      eća eće eći ešt eži fin for ga_ gan gar gen gij gle god gor gos gre hva ide igr ike iko iku
      ile ilj ime imi in_ ing inj ino int ire iri iro is_ isi isk isl isp ito ive ivi ivn ivo izb
      izg izi izn izr iča jaj jam jat jeg jek jes ješ jim jin jiv jni jom juč kal kam kan kar kat
      kaz kci kin kla klj klo koj kor kti kto lac lag lat lek len les let lic lim lin lis lit lič
      lne lob lom lon lož lu_ mal mar me_ med mer mij mil min mir mis mit mje mon mor msk mu_ nac
      nad nak nam nan nav nač nce nda nem ner nes nev nis nit niz niš noj nte nut oba obe obj obl
      obn obo oci ode odl odo odr odu oga ogi ogl ogo ogr oja oji oka oko okr oku ola ole olu omi
      omo one ono ons ont opa opi opr opu org orm orn oro ort oru ose osi osn ote oti oto otp otr
      ovn ozi ozn oče oči ođe ošt ože pa_ pad pal pan pas per pet pit plo pob pog poj pom pon pop
      poč pus put rac rag rak ram rač rađ raž reb reg rek rel rep rev rez rga ric rik ril rin riz
      riš rma rna rni rno rob rog roj ron rop ros rot rst rti rug ruk ruž rža sam san sav se_ sed
      sel set si_ sij sil sim sje sle sli slu sma sme sno spa spe spr su_ sud taj tak tam tat tek
      tem tet tic tij tik til tim tio tno to_ toj tol tom ton tov tru tsk tup tur tve tvr ubi uda
      udi uga ugo uju ula uma ume una uni upa upi upo ura ure usp uta uti uto uze uzi ući uče uči
      uži vaj vao vač ved vel vet vez već vid vij vil vis vit vla vol vom vra vre vrš za_ zab zad
      zam zan zap zas zat zav ze_ zi_ zij zim ziv zni zor zra zva zvo ća_ će_ ćen ću_ čaj čan če_
      čen čet či_ čin čit čke čko čni čno še_ šen ši_ ško šnj šti žan žav že_ ži_
"hu":
  words:
    3: >-
      az
    4: >-
      egy hogy is nem és
    5: >-
      csak de ez ha meg már még vagy van volt
    6: >-
      aki akkor azt be el es ezt itt jó kell ki lehet lesz magyar majd mert mi minden mint most nagy
      nagyon nincs olyan sem vagyok én így úgy
    7: >-
      ahol alatt amely ami amikor amit arra aztán azért ben budapest egyik egész első elég előtt
      ember erre ezek ezért fel fog hát igen ilyen jól kicsit kis két között le legyen lenne lett ma
      mellett miatt mikor milyen mindenki mindig mit miért más nap ne neked nekem neki ott pedig rá
      se semmi sok szerint te the tudom tényleg több után valaki valami vannak volna által át év új
    8: >-
      abban addig adott ahhoz ahogy akar akarok akik akit akár alapján alá amerikai amíg angol annak
      annyira arról as augusztus azok azon azonban azzal baj ban bele belül benne biztos budapesti
      bár csapat című dolog dr ebben eddig egyes egyetlen egyre egyszer egyszerűen együtt ellen
      elmúlt elő először emberek engem ennek ennyi este et európai ezeket ezen ezer ezzel fehér
      fekete felé ferenc film fogok fontos ft fél férfi fő gyorsan hanem harmadik hat helyen hiszem
      hivatalos hogyan hol holnap hosszú hozzá három ház hét ide idő ig igaz igazi igazán ii illetve
      in inkább ismét isten istván ja jelent jobb jobban jános jön jött kapott kb kedves kellene
      kellett keresztül került király km komolyan korábban kéne képes készült később kívül köszönöm
      következő közben közel közül különböző legalább legjobb legnagyobb lenni leszek lány lászló
      láttam maga magam magyarország magyarországon magát mai megint megvan megy megyek mely menni
      millió mind mindent mintha mire miután mivel mm mondta munka március másik második mégis míg
      módon na nagyobb nak nehéz nemzeti nemzetközi neve new négy néha néhány nélkül német nézd nő
      női oda of on online ország országos os perc persze pl pont pár például péter rajta re reggel
      remélem rossz rád régi része részt róla rövid sajnos saját semmit senki sikerült soha sokat
      sokkal során szabad szent szeptember szeretnék szerintem szia száma számára szép szó szóval
      található talán tegnap tehát teljes teljesen tetszik ti tovább további tud tudja tudod tudok
      tudtam többet többi tökéletes történt túl ugye utolsó utána vagyunk valamint valamit való vele
      velem világ vissza viszont voltak voltam város vége végre végén végül áll án április élet élő
      épp éppen ért értem évben éve évek éves évi óra óta ön össze összes öt újabb újra út ők őket
      őt
    9: >-
      ad adatok akarom akartam akinek alig alkalommal alábbi amelyek amelyet and annyi annyit annál
      anya arany attila attól azaz azokat azonnal azóta belső belőle beteg bizonyos biztosan boldog
      budapesten család családi csodálatos dolgok dolgot dolgozni díjat ebből egyedül egyet egyetem
      egyszerű egyáltalán egyéb egyébként egészen ehhez ekkor elleni ellenére elnöke elsősorban
      előbb előre előző emberi embert en ennyire ennél eredeti erről erős esetleg ettől európa
      február fiatal fiú fogja fognak fogom francia főleg gazdasági gondolom gondoltam gyakran gyere
      gyerek gyerekek gyönyörű györgy gábor hamarosan hasonló hatalmas haza hazai hely helyet
      helyett helyi hiszen hittem http héten hülye ideje idén időben ilyet iskola ismert jelenleg
      jelenti jelentős john jutott jár játék józsef kap kapcsolatban kaptam kemény kerül kevés
      kisebb komoly kor kormány korábbi kép képek kérdés kész kínai könnyű körül köszi követően közé
      közös közötti külső külön különleges lajos lassan legtöbb lehetett lehetne lehetséges lesznek
      látható látni látom látszik lévő magad magas majdnem marad maradt megfelelő meghalt megjelent
      megyei meleg melyek melyik mennyi mennyire ment mindegy mindenkinek mindjárt minket modern
      mondani mondja mondjuk mondom május múlt múlva működik napi napon napot nek nekik nekünk no
      november nyert nyári néz nők ok október oké olasz oldal oldalon orosz ot otthon politikai
      pontosan probléma program pénz pénzt ra remek rendszer rengeteg rosszul rám rész segít sincs
      sokan sor sorozat sosem stb sz szemben szeretem szeretlek szinte szintén szám számos szépen
      szívesen szól szóló született sándor tamás tart tartott tartozik tenni természetes
      természetesen tesz tett tette tettem tiszta to tudjuk tudják tudni tudsz tudunk tv téged tér
      tíz tól történik től tőle tűnik ugyan utca utóbbi vagyis vajon valóban valószínűleg velünk
      venni vett vettem vezető vicces vált vár véget végig víz zoltán zöld állami állt álló
      általában általános ám éjjel él érdekel érdekes érdemes érte érzem évvel írt úr úton
  triples:
    5: >-
      _me _sz ek_ en_ sze
    6: >-
      _be _cs _el _fe _fo _ha _ke _ki _ké _kö _le _ma _ta _te _vi ak_ al_ ala an_ at_ ban ben egy
      el_ ele ere es_ esz et_ ete ett fel gye ik_ ja_ len let lt_ meg nak nek ni_ nk_ ok_ on_ ott
      ra_ re_ sza szt szá ség ta_ te_ tek tel ter tet tt_ tás zer zet ák_ ás_ át_ ény ész
    7: >-
      _al _an _ba _bi _bo _do _eg _em _er _es _fi _go _gy _he _hi _ho _há _in _je _ka _ko _lá _lé
      _mi _mo _mu _má _na _ne _ny _né _pa _po _pr _ra _re _ro _ré _se _so _ti _tu _tá _tö _va _ve
      _vá _vé _ál _él _ér agy ai_ aka alk alm alá am_ ang ani ara art asz ata ato atá ató ba_ bb_
      be_ ber ció csa cso dol dás dés ege eke eli elk ell elm elt elv ely elé elő em_ eme end ene
      enn ent er_ ert ese ess est eti eté ető eve eze ezé fej fog for gat get gya hal hat hel het
      hoz ia_ ill ind int is_ isz it_ jel ját kal kap kat ked kel ker ket kez kon kor koz kép kés
      köz lak lan lap lat leg lem li_ lis lko lla lle lma lni lta lte lye lál lás lát lés lít mag
      mar mel men mer min mon mén nap nde ndo nt_ nte ny_ nya nye nyi nyo nál oga oka oly om_ ond
      ont or_ ors os_ osz ot_ rek ren res ret ri_ ros rt_ rte rés rül sa_ se_ sen si_ sok ssz st_
      sz_ szi szo szé szí szü ság sít tak tal tam tan tar tat tem ten tes ti_ tik tok tot tta tte
      ták tár ték tés tó_ tör tő_ uk_ unk us_ uta val ve_ vel ver ves vet vez vis vál vár yek yel
      zak zat zel zem zen zik zta zte zás zés ába ág_ ála áll ált ály án_ ány ára áro ása áso ásá
      ébe ége ék_ éke éle éne ére ért és_ ése ésé ét_ éte ítá ól_ ött öve ük_ ünk ől_
    8: >-
      _ad _ak _am _ar _au _br _bu _bá _ca _ch _ci _co _da _de _di _en _ez _fa _fr _fé _fü _fő _ga
      _hu _hí _id _ig _ir _is _ja _jo _ju _já _ku _ká _kí _kü _la _li _lo _mé _mű _ok _ol _or _os
      _pe _pi _pá _pé _ri _rá _sa _si _sp _st _to _tr _té _ut _vo _ár _át _ép _év _ír _ös abb ad_
      ada ado adt adá adó aga ago ajt ako ali all alo aló ame ami ana anc and ann ant anu any apa
      apj apo ar_ arc ari aro ará as_ ass asá ati atl atn att ava azo bar bel bes bet biz bol bor
      bál ból ből ce_ cse csi da_ dal dat dek del den det dez di_ dik dja dni dom don dot dsz dta
      dul dék dön dő_ ebb ed_ ede edé eg_ egh egk egn egs egt egv egé egí ehe ei_ eit eje ejl ejt
      ekk ela elf elh elj eln els emb eml emé enc eng eni ens eny eri erm ern ers erv eré erü erő
      esé etl etn ez_ ezd ezn ezt ező fig fol fél föl ga_ gad gal gaz gba ge_ ged gek gel gen ger
      ges gi_ gla gok gon gos got gra gsz gta gy_ gyi gyo gys gál gén gér gít hag haj han har has
      hez hol ház hív ide idő ie_ ig_ iga igy ika ike iku ilá in_ ina ine ing iná irá ise ism iss
      ist ize ió_ je_ juk ják ján jár ka_ kar kba ke_ ken kes ki_ kia kin kis kka kke kod kol kos
      kot kul kus kén kér köl kön kör köt köv kül la_ lad lag lal lam las lda le_ lek lel les lgo
      lgá lha lik lin lja ljá lka lke ll_ llo llá llí lme lna lom lot lsz lto ltá lté lva lve ly_
      lya lyo lyt lág lán lék lép lét ló_ lő_ ma_ mad man mas mat maz mbe mek mes met mez mi_ mil
      mok mos mun mut mán más mél mér műv na_ nag nal nat nce ncs nd_ nda ne_ nem net nev ng_ nge
      nik nne nni nny nok nos nta nti nto nté nul nyt nyí néz od_ ogy oko ol_ ola old olg oli oll
      oln olt oló omb omá ona ony ord org ori orm oro orr ort osa oss ost oz_ oza ozn ozo ozt ozz
      ozá par per pol pon por pro pró pár pít rad rak ran rat rde red reg rel rem rep rin ris rke
      rme rmá rni rny rok rol rom ron roz rsa rsz rta rto rtá rté rve rál rán rás rát rób ról ről
      sal san sap sba seb seg sek sel sem set sik sin sko sme sod sol son sor ssá ssé sta ste szk
      szl szn szó szö sár sát sér sét tbe teg tha the tis tja tjá tke tla tle tni tol ton tor tos
      toz tra tre tsz tsé ttá tté tud tun tve tál tám tán tén tér tét tün ul_ ula ult um_ usz va_
      var vas ven vil von ván véd vég vén vés vét ya_ yan yen yer yes yet yez yi_ yom ysz yt_ za_
      zab zav zek zi_ zle zni zná zok zol zon zot zto ztá zté zág zál zám zár zél zín zít zó_ zül
      ző_ áci ágb ágo ájá ál_ áli álj áma ámo ána ár_ ári árs árt ási ást ász áto áva áza éde ég_
      égi égé éko él_ élt ély én_ ént épe érd éri ési ést éve íte íto íté ító ója ók_ ós_ ót_ öld
      ölt önt öny ört örö öss ügy ül_ üle ült ők_
"id":
  words:
    4: >-
      dan di ini yang
    5: >-
      ada adalah akan aku anda bisa dalam dari dengan dia itu juga ke kita orang pada tidak untuk
    6: >-
      anak apa atau bahwa baik banyak baru beberapa besar bukan dapat hal hanya hari harus ia
      indonesia ingin jadi jangan jika kalau kami kamu karena lagi lain lebih masih mau memiliki
      menjadi mereka oleh pernah saat saja salah sama sangat satu saya sebagai sebuah sekarang semua
      sendiri seorang seperti setelah sudah tahun tak tapi telah tersebut waktu ya
    7: >-
      agar air akhirnya antara apakah atas bagaimana bagi bagian bahasa bahkan bawah begitu belum
      benar berada bersama biasa biasanya buat bulan cara cepat cukup datang depan diri dua dulu
      dunia hati hidup hingga ibu inggris jakarta jalan jam jauh kali kalian kan kasih kata kau
      kecil kedua kembali kemudian kenapa kepada kerja ketika kota ku lainnya lalu lama lihat luar
      maka makan malam mana manusia masa masalah masuk mata melakukan melihat memang membuat
      mendapatkan menggunakan merasa merupakan mulai mungkin nama namun negara nya paling para pasti
      pemain perlu pertama pria pun punya rasa rumah sakit sampai sayang sebelum secara sedang
      sekali sekitar sekolah selalu selama selamat seluruh sering serta seseorang sesuatu setiap
      siapa suatu suka tahu tanggal tanpa teman tempat tentang terbaik terima terjadi terlalu terus
      tetap tetapi the tidur tiga tim tinggi tuhan uang wanita yaitu yg
    8: >-
      acara adanya agama ah akhir akun al alam alasan alat allah aman amerika an and anggota apapun
      api aplikasi april arah artinya asal asli awal ayah ayo badan bagus bahan bandung bangsa
      bangun bank bantuan barang barat batu bekerja belajar belakang bentuk berapa berarti berasal
      berat berbagai berbeda berdasarkan berharap berhasil berhenti berikan berikut berita berjalan
      bermain bertahan bertemu berubah berusaha besok biar bidang bila bilang bisnis bola boleh buka
      buku bumi buruk butuh cantik cari cerita cinta coba cuma daerah daftar dapatkan darah daripada
      dasar data dekat demi desa diam dibuat digunakan dikenal dilakukan dimana dirimu dirinya
      disebut disini dokter dr duduk ekonomi empat film foto gak gambar gratis guru hai hampir harga
      hasil hilang hitam hubungan hukum ikut ilmu in indah informasi ingat inilah islam itulah iya
      jaringan jasa jatuh jawa jawab jelas jenis jepang jumlah juta kabar kabupaten kadang kaki
      kamar kantor kapal kapan kasus kebanyakan kegiatan kehidupan kehilangan kekuatan kelas
      kelompok keluar keluarga kematian kepala keras kesalahan kesehatan kesempatan ketua khusus
      kini km kuat kurang la lagu laki lakukan langsung laut lewat lima lokasi lupa maaf macam main
      makanan mampu mantan marah masing masyarakat mati maupun media melalui melawan membantu
      membawa memberi memberikan memilih meminta mempunyai menang menarik mencapai mencari mencoba
      mendapat menemukan menerima mengalami mengambil mengapa mengatakan mengenai mengerti mengikuti
      meninggal meningkatkan menit menjaga menuju menulis menunggu menunjukkan menurut menyebabkan
      menyenangkan merah mesin meski meskipun milik minggu minta minum mobil mu muda mudah muncul
      murah musik musim nah naik namanya nanti nasional negeri nggak nilai no nomor nyaman obat of
      oh oke on pagi pak pakai panas panjang pantai pasangan pasar peduli pekerjaan pemerintah
      pendidikan penting penuh perang percaya perempuan pergi perjalanan permainan pertandingan
      pertanyaan perubahan perusahaan pesan pesawat pihak pilihan polisi posisi presiden pribadi
      produk program proses pt pula pulang pulau pusat putih raja rasanya rata resmi rp ruang saling
      sana sang satunya sebagian sebanyak sebelumnya sebenarnya sebesar sedangkan sedikit segala
      segera sehat sehingga sejak selain selatan selesai semakin sementara semoga sempurna semuanya
      senang sepanjang serius sesuai si siap silahkan sini sisi sistem situs sma soal sosial suara
      sulit sumber surat tadi takut tanah tanda tangan tau tengah tentu tepat terakhir terbaru
      terdapat terhadap terlihat termasuk ternyata tiba timur tinggal tingkat to tua tubuh tugas
      tujuan tunggu turun udara ulang umum usaha utama video wajah walaupun warga warna web wilayah
      yah yakin you
    9: >-
      ahli akibat aktif ambil apalagi at bahagia bali bawa bebas beli benda berani berdiri bergabung
      berikutnya berkata bernama berpikir bintang buah bukti bunga burung by cocok daya dewasa
      dianggap diberikan dimulai ditemukan enak gaya gol gunakan hak ikan inginkan istri jiwa jual
      kalah katanya keadaan keamanan kenal keren kereta ketiga kondisi korban liga lingkungan luas
      lucu memakai membutuhkan memulai memutuskan menikah meninggalkan mimpi model olahraga online
      operasi partai pembangunan per perhatian pikiran politik putri rakyat saudara sebab sebelah
      sejarah sejumlah selanjutnya siang sih sukses teknologi tenang terkait terkenal terutama
      tolong umumnya usia utara
  triples:
    4: >-
      _me an_
    5: >-
      _be _di _ke _pe ang ber eng kan men ng_ nya ter ya_
    6: >-
      _ba _ha _ka _ko _ma _pa _re _sa _se _ta _te ah_ aha ak_ aka al_ ala ali ama ana and ann ant
      any ar_ ara ari as_ asa asi at_ ata ban ela ema emb ena end ent eny er_ era eri ers ert gan
      gka han ian ika in_ ing is_ ita lah lan man mba mem mu_ nan nda nga ngg ngk nny nta on_ pan
      pen per ran san si_ tan ung
    7: >-
      _al _an _ar _bi _bo _br _bu _ca _ch _co _da _de _do _fa _ga _ge _he _hi _ho _in _ja _je _ku
      _la _le _li _lo _lu _mi _mo _mu _na _pi _po _pr _pu _ra _ri _ro _sh _si _so _st _su _ti _to
      _tr _tu _wa aan aba ada adi aga ahk ai_ ain aja aku am_ amb ami amp anc ani ank ap_ apa ark
      art aru ati atu awa aya bah bal bar bat bel ben bun car da_ dan dar den der dia dib dik din
      dip dir dis dit eba ega eka eks el_ ele eli elu eme emi emp emu en_ enc ene eni enj enu epa
      erb erd ere erg erj erk erl erm ern erp eru es_ esa ese esi est et_ eta ete ga_ gal gar gen
      ger gga gi_ gin gun har hka ia_ ida iha ik_ il_ ila ili ima ina ind ini int iny ion ir_ ira
      iri isa isi ist it_ iti jan ka_ kal kar kas kat kel kem ker kes ket kny kon ksi ku_ la_ lak
      lam las lat le_ li_ lin lis lit ma_ mak mal mar mas mat mbe mbu mel mer min mpa mpe mpu na_
      nal nca nde ndi ndu ne_ nge ngh ngi ngu ni_ nja nte nti ntu nye ok_ ong or_ par pas pat pel
      pem pin pro ra_ rah rak ram ras rat rba re_ ren res ri_ ria rik rin ris rit rka rma rny rta
      rus sa_ sal sam sek sel sem sen ser sia sik sin sis ska sta ste sti str ta_ tah tak tar tas
      ten ti_ tik tin tka tny ton tor tra tri tun tur uan uh_ uk_ uka ul_ ula uli um_ un_ ur_ ura
      uru us_ usa ut_ uta wan yan
    8: >-
      _ab _ad _ak _am _ap _as _at _bl _ce _ci _cl _cr _cu _du _ek _el _em _en _fe _fi _fo _fr _gi
      _go _gr _gu _hu _im _is _jo _ju _ki _kr _ne _ng _ni _no _ny _or _pl _ru _sp _sy _th _un _va
      _ve _vi _we _wi _ya ab_ abi abu aca ack ad_ ade age agi agu ahi ahn ahu aik air aji ake aki
      akn aks akt ale alk all alo alu ame amu anj anm ans api apu ard are arg arm arn ase ash ask
      ast asu ate atk atn ato au_ ay_ ba_ bag bai bak bas bay bia bil bin bis bol bon bra bri bua
      buk bul bur bus but ca_ cam can cap ce_ cer ch_ cha che chi cin ck_ con cur dah dak dal dam
      dap das dat de_ dek des di_ dic did dih dil dim do_ don duk dun dy_ ebe ebu ece ed_ eda edi
      eha eja ek_ eke eko ekt eku ell elo em_ emo eno ens epe erc erh ero ess esu eti etu ewa ey_
      fik for gak gam gas gat ge_ gel gem ggi ggu gha gia gis gki gku gny go_ gon gra gul gur gus
      ha_ had hal ham has hat hen her hi_ hil hin hir hit hny ial iar ias iat iba ibe ibu ic_ ica
      id_ ide idi ie_ if_ ifi iga ih_ ija ike iki iko iku ile ill im_ imb ime imi imp imu inc ine
      ink ins ip_ ipa ipe ipi ire ise ite itu ja_ jak jal jam jar jen ji_ juk jun kah kai kam kap
      ke_ keb kec ked kek ken kep ki_ kin kir kit kka kla ko_ kol kom kor kri ksa kti kua kuk kul
      kum kun kur kus kut lai lap lar lau lay lek lem len ler les let lia lih lik lim lka ll_ lla
      lle lny log lok lon lua luk lun lus ly_ mad mah mai mbi mbo me_ met mi_ mik mil mis mon mor
      mpi mpo muk mul mun mur mus nah nak nam nar nas nat nce nci ncu nd_ ndo ndr ner nes ngn ngo
      ngs nia nik nin nis nit nju nka nku nmu no_ ns_ nse nsi nst nt_ nto ntr nun nyi nyu oba ogi
      oka ol_ ola ole oli olo om_ oma omb ome omi omo omp ona ond one oni ono ons ont ope ora ord
      ore ori orm oro ort os_ osa osi ot_ ota oto pa_ pad pak pal pes pet pi_ pik pil pka pla pol
      pon por pos pra pre pri pul pun pur put rad rag rai ral rap raw rbu rd_ rda rdi rea red rek
      rel rem ret rga rge rha rie rim rja rke rku rla rna ro_ rob rol rom ron ros rot rpa rpe rs_
      rsa rse rsi rt_ rte rti rtu ru_ ruh ruk rum run rut ry_ sah sai sak sar sas sat se_ seb sed
      sep ses set sh_ sha shi sih sil sim sio sir sit sny son spe spo ss_ st_ sto sua suk sul sum
      sun sur sus sya tab tai tal tam tap tat te_ tek tel tem tes th_ the tia tif tim tio tis to_
      tro tu_ tua tuh tuk tul tum tus ty_ ual uar uas uat uba ubu uda udi uha ui_ uju uku ulu uma
      umb ump una unc und uni unt uny up_ upa uri urn usi ust usu uti utu ven ver wa_ wak wal war
      wat yah yak yam yar
"is":
  words:
    3: >-
      og
    4: >-
      að er sem til
    5: >-
      af ekki en eru eða frá fyrir hann með um var við ég þar það því
    6: >-
      allt ef eftir einnig eins fram hafa hefur hjá hér hún mér nú svo sé sér upp vel vera verið
      voru yfir úr út þegar þeir þeirra þess þetta þá þú
    7: >-
      aftur alla allir alltaf annars aðeins bara bæði dag einn eitt ekkert enn fara fer finna fyrsta
      fá fór gegn gera gert geta getur gott hafi hafði halda hana hans hef heldur hennar henni hins
      honum hvað hvernig hvort inn innan kemur kom koma líka meira menn meðal mig mikið milli mjög
      mun má niður of oft okkar okkur rétt sama saman segir segja sig sinn sinni sjá skal stað svona
      sá sína sínum síðan taka tíma tók undir varð vegna væri áfram ár ára árið ásamt áður íslandi
      íslands öll öðrum þann þannig þau þeim þessi þær þér þó
    8: >-
      aldrei allan allar allra alls alveg annarra annað apríl auk aðra aðrar aðrir beint best besta
      betri betur börn búa búin daga daginn desember dæmi dæmis efni eiga eigin ein eina einhver
      einu einungis eitthvað eldri enda engin enginn erfitt ert erum evrópu farið febrúar fimm
      finnst fjölda fleiri formaður frekar frábær fyrr fyrri fyrst fyrstu fær fékk félagsins fólk
      fóru gaman ganga gefa gefið gegnum gekk gerir gerð gerði geti grein gæti haft haldið hefði
      heim heima heitir held helstu hin hinn hið hluta hluti hvar hver hverju hverjum hvers hversu
      hvert háskóla hátt hægt hætti hélt höfum höfðu jafnframt jafnvel janúar john já jón júlí júní
      kannski km komast komin kominn komið komst komu kona konar konu konur kr lagi land landi
      landinu landsins langt leita leið lengi leyti liggur lið láta líf lífi lítið lög manna manns
      margir mars maí maður meiri mest meðan mikil mikla miklu minn minni mismunandi morgun mynd
      myndi myndir mál máli mín mínum móti mörg mörgum nafn nema new nokkrum nokkur nokkuð nota
      notað notkun ná nær næsta næstu nóvember núna ný nýja nýju ofan október orðið reykjavík reyna
      reyndar sagt sagði samkvæmt samt seinna september sett sex sitt smá sonur stendur stjórn strax
      stundum stóð stöðu sæti sérstaklega séu sín sínu síðar síðustu sögu sömu sú tala tekið tekur
      the tveggja tveimur tveir tvær tvö undan unnið utan vegar veit verða verður viku vilja vill
      vinna vita ykkur york yrði ágúst áhrif án ári árinu árum átt átti áttu ætla ætti ísland
      íslenska íslensku öllu öllum önnur öðru þarf þeirri þessa þessar þessu þessum þig þið þrátt
      þátt þótt
    9: >-
      afar akureyri aldri almennt alþingi and annan annar athygli baka bandaríkjunum barn ber bera
      besti bestu betra birtist borginni borð breytt byrja byrjaði byrjun bænum bók börnin búinn
      búið dagur david de draga dögum eftirfarandi eg eigum eingöngu einhverju einhverjum einhvern
      einkum einmitt einum engu erlendis fannst fari fengið fengu fjöldi flest flestir flytja
      foreldrar forseti framan fremur fréttir fyrirtæki fyrirtækið félagið fólks gaf gamall gamla
      gangi gat gefur gengur george gerast gerist gerðar get getum gildi gær haldin heiminum heiti
      helgi helst hendur herbergi hinum hjálpa hlutverk horfa hugsa hvaða hve hætta hæð hérna hús
      húsið illa in inni kalla kann kaupa klukkan kringum kvenna kvöld lagt lagði landið langar lauk
      leggja leik leikur lengur lesa leyfi lifa liggja litla liðið ljós lok lokum læra lét líklega
      líkt líta lögum man mann manni margar margt mat mestu michael mikill miklum milljónir minna
      minnsta mitt miðað munu mynda mína mínu mínútur mönnum nafni nefna nei neitt neðan nokkrar
      norður nr nálægt nám náð náði næst né núverandi nýtt oftast orð paul rannsóknir raun
      reykjavíkur reyndi ræða ríki ríkisins rúmlega samband samþykkt seinni senda sendi setja setti
      sinna sinnum sjálf sjálfur sjö skilja skipta skipti skiptir skrifa skyldi spila standa starf
      starfa starfsemi staðar stig stofnun stærð stór störf sumar sumir suður sviði svæði svæðinu
      sækja sínar síðasta sýna talið tekin telja tvo tækifæri tími tíu tóku tónlist upphafi uppi
      upplýsingar urðu vann vatn veg vegum veitt verk verð verði vil vildi viljum vilt vinnu vinstri
      virðist von vorum væru víða yfirleitt áhuga ákvað ákveðið árin árs ársins átta ætlar
      íslendinga íslendingar íslenskra íslenskum öld úti ýmsum þangað þarna þaðan þessara þessari
      þremur þriggja þriðja þrjú þróun þurfti þór þúsund þýðir
  triples:
    5: >-
      _st ar_ ing inn ir_ nn_ um_ ur_
    6: >-
      _br _fr _gr _ha _he _la _le _ma _sa _sk _ve _vi an_ and ann ast di_ ega eik ein end enn ga_
      gar gur in_ ins inu ist ið_ la_ lan leg lei man na_ nar nda ndi ndu nga ngu ni_ nin nna nni
      ns_ nu_ num on_ ra_ rei ri_ rin sam sin st_ sta stu ta_ tar ti_ tin tur und unn ver ði_ ðin
      ður
    7: >-
      _af _al _an _au _að _ba _be _bl _bo _da _dr _ei _en _fa _fe _fj _fl _fo _fy _ga _ge _gu _hl
      _hr _hu _hv _há _in _ja _ka _ke _kl _ko _kr _li _lo _lí _me _mi _ne _no _ná _ra _re _se _si
      _sj _sl _sp _sv _ta _te _ti _tr _um _un _up _va _ví _út afn agn ags ald all ama ang ans ara
      arf ari ark arl arn ars art arð aus að_ aða aði aðu ban ber bor bre da_ dan dar din dir dum
      dur dót efn eg_ egi egt egu eig eil eim eit eið eld ell eng er_ erf erk ers erð est eyt far
      fer fin fir fjö flu fna fni for fra fræ fél gan ger gi_ gin gja gre gt_ gu_ gum gun hei her
      hug ild ile ill ina ind is_ ita iti iða iði iðu ja_ jar jál jón jór jóð jöl jör ka_ kan kar
      ki_ kil kin kip kja kri ku_ kur kyn lag lar lau lað ld_ lda ldi ldu len ley li_ lin lis lið
      ljó ll_ lla lli lu_ lum lun lut lög ma_ mar men min mið myn mál nan nað nd_ nds ng_ ngi nir
      nle nns nnu nsk nt_ nun okk org orð ram ran rar rau ren rey rfi rir ris rle rna rni rst rt_
      rum run ráð ræð rét rík rð_ rða rði rðu set ska ski skr sku skó sla sle slu son sso ste sti
      stj sto str stö sve tak tal tan tað til tir tjó tt_ tta tti ttu tu_ tum tun ule un_ una ung
      unu upp uri ust uðu val var vei vin við ygg ynd álf átt ætt æði éla étt íki ða_ ðar ðir ðis
      ðu_ ðum óla órn ótt þjó
    8: >-
      _ar _at _bi _bj _bu _by _bæ _bó _bú _ca _ch _co _de _dó _ef _el _er _ev _ey _fi _fu _fá _fæ
      _fé _fó _gi _gl _hi _hj _ho _hæ _hó _hö _hú _jó _ki _kj _kv _ky _lj _ly _lá _læ _lö _mo _mu
      _my _má _mó _na _ni _næ _ný _op _or _pa _pe _pl _po _pr _ri _ro _rá _ræ _ré _rí _rú _sm _sn
      _so _su _sy _sá _sæ _sé _sí _só _sö _sý _to _tæ _tí _tó _tö _vo _vö _yf _áh _ár _ás _æt _ís
      _ól _ör _þe _þi _þj _þo _þr _þó afa afi afl afr afs ag_ aga agi aka akk al_ ala ale ali als
      alt alþ amb ame amk aml ams ana ani ank anl ant anu ard arg arh arm arp arr asa ask ass ata
      att aug auk aun aup aut auð ave aðs bar bei bjö bla bra bro bur byg bók ce_ dag dal dam ddi
      dei dis dra dre ds_ du_ dóm eft egg egl egr eif eir eis ekk el_ els emm en_ ens ent epp era
      erg eri erj erl ern err ert eru es_ ess etn ett ey_ eyj eyn eyr eys fa_ fal fan fel fi_ fis
      fið fja fjá fla fle flo fnd fnu fre fst ft_ fti ful fun fur fyl fyr fær gag gas gei gen ggi
      ggj gil gir gis gið gju gla gle glu gna gni gra gri gru grí gs_ gul guð gði haf hag hal ham
      han har hel hen hlj hlu hol hor hre hri hve höf hús idd ie_ ifa igi igu ika iki ikn iku il_
      ila ili ils imi ims ini ink int ipt ipu irk irn irs irt irð isk isl iss it_ itt itu iðs jaf
      jal jan ju_ jum jun jár jól jós júk kal kas kað ken kep ker kir kis kið kju kjö kka kki kku
      kla kli kna kni kom kon kor kos kra krá kst kt_ kta kul kum kun kve kvi kvæ kól las lds le_
      les lfs lit lle llt llu lok ls_ lsk lt_ lti lug lur læk líf lík lýs mat mað mei mer mi_ mik
      mil mis mle mst mun mur mæl mót nas ndl ndr ne_ nef nes ney ngj ngs nil nis nið nja nka nne
      nnl nnt nor not nsl nss nst nta ntu nur nuð nve nám ofn oll ona onu orm orn orr ors ort ost
      ott pa_ par per pin pre pun pur raf ras rað reg rek res rg_ rga rgi rgu rif rit rið rja rk_
      rka rke rki rkj rku rla rli rma rn_ rne rnu ros rot rra rri rs_ rsk rsl rta rti ru_ ræn sa_
      saf sak sal san sar sdó sen si_ sig sið sjá sjó ske skj sko sky ská sli sma sme smá sni spr
      ss_ ssa ssi sst sty stæ stó sum sun sva svi syn sér síð sók sög sýn taf tam tas tef tei tek
      ten ter tis tið tla tna tni tof ton tor tra tre tri trú tæk tæð tím tíð tón tök töl töð uga
      ugl ugs ugu ull uma uni url urn urs urð us_ uta uð_ van vat veg vel ven ves vik vil vir vis
      vit væm væð vík vís völ vör yfi yni ynn yri yst yti ytt ákv ál_ ála áli ást áðu æki ækn æri
      æti æða æðu íma ísi ísk ísl íta íu_ íða ðal ðan ðas ðil ðið ðla ðsk ðsl ðst ðun ðve ókn ónu
      óri óða öfn öfu ögu öku öld öll ölu önd öng önn örn öru örð öðu þin þor þór
"it":
  words:
    3: >-
      di
    4: >-
      che il in la non per un
    5: >-
      al come con da del della ha le ma più si sono una
    6: >-
      ad alla anche ci cosa cui dal dei delle ed era essere fatto gli hanno ho io lo loro mi nel
      nella parte perché prima quando questa questo se solo stato su suo ti tra tutti tutto
    7: >-
      abbiamo ai alle altri altro ancora anni bene casa caso chi città contro cose così dai dalla de
      degli detto dire dopo dove due fa fare fine giorno già grande grazie hai italia lavoro li lui
      mai me mentre mia mio modo molto mondo ne nei nelle no noi nuovo oggi ogni ora persone po poi
      primo proprio può qualche quale quanto quel quella quello questi qui quindi secondo sei sempre
      senza sia siamo sta stata stesso sua sul sulla suoi tanto te tempo tu tutte uno vi via viene
      vita volta
    8: >-
      abbia accordo adesso agli alcune alcuni allo allora almeno altra altre amici amore andare anno
      appena attività attraverso aver avere aveva avevo avrebbe avuto bambini base basta bella ben
      bisogno buon buona campo capire capo causa cazzo ce centro certo ciao circa ciò col comune
      comunque consiglio conto corpo corso credo dagli dalle dare dati dato davvero dello deve devo
      dice dio diritto diverse diversi donna donne dovrebbe durante ecco erano esempio faccia faccio
      facebook facendo fai famiglia fanno far fatti figlio film fino forma forse forte forza fosse
      foto fra fu fuori generale genere gente gioco giorni giro giusto governo grado gran grandi
      gruppo guerra idea importante infatti inoltre insieme invece italiana italiani italiano legge
      lei letto libro livello lungo luogo madre maggio male mano marzo meglio meno mese mesi mezzo
      miei migliore milano molti momento morte nazionale negli nello nemmeno nessuno niente nome
      nostra nostri nostro notte nulla numero nuova oltre ore ormai padre paese parla parlare parole
      particolare partito passato penso perchè periodo persona però piace piano poco politica porta
      possa possibile posso possono posto potrebbe prendere presidente preso presso problema
      problemi progetto propria pubblicato pubblico punto puoi pure qualcosa qualcuno quali
      qualsiasi quasi quattro quei quelle quelli queste ragazza ragazzi ragione realtà ricerca
      rispetto roma sa san sapere saranno sarebbe sarà scritto scuola seconda seguito sembra senso
      serie servizio settembre settimana siano sistema sito situazione so società soldi soprattutto
      sotto spesso stanno state stati stessa sto storia strada studio subito successo sue sui sulle
      sì tale terra testa the tipo tratta tre troppo trovare tua tuo tutta tv unica unico uomini
      uomo uso va vedere vengono vero verso video vista visto voce voglio voi volte vuoi vuole
    9: >-
      abbastanza acqua agosto ah aiuto all alto amico aprile arte articolo attenzione auto avanti
      avete avevano bel bello bisogna breve calcio capisco capito casi centrale cerca chiesa cinque
      cioè cittadini civile classe codice colpa condizioni continua controllo cosi cultura cuore
      cura data davanti dell dentro devi devono dicembre dico dietro difficile diritti dobbiamo
      domanda domani dovuto effetti eh ero esperienza euro europa ex facile farlo fatta favore
      febbraio felice figli fondo francia fronte futuro genitori gennaio giornata giovane giovani
      giugno guarda ieri ii informazioni inglese internazionale internet lavorare lavori leggere
      leggi libertà libri linea lingua luce luglio lì macchina magari maggior maggiore mamma mani
      mare massimo media mente mercato merda messo mettere metà mie migliori milioni ministro minuti
      moglie molte motivo movimento musica napoli neanche nessun nessuna new nonostante nord nostre
      notizie novembre nuove nuovi né occhi of ok online opera oppure ordine oro ottobre pace paesi
      pagina papa pare parola parti passo paura pensa pensare perdere personale piazza piccola
      piccolo piedi piu piuttosto pochi politico polizia popolo posizione possiamo possibilità post
      poter potere presente presenza presto primi probabilmente processo produzione programma prova
      provincia pubblica punti qualità questione ragazze ragazzo rapporto re regione repubblica
      resto rete ricordo riguarda riguardo risposta risultati ruolo sai scelta sede semplice sentire
      sento sera serve servizi sicurezza sicuro siete significa sinistra sociale sola sole sopra
      spazio speciale specie spero squadra stai stare stessi stiamo stile studi sud sviluppo tanti
      tempi termine territorio titolo torino tramite trova trovato tuoi tuttavia ufficiale ultima
      ultimi ultimo uniti usa vado valore vanno vari varie vede vedi vedo vera veramente verità
      viaggio vicino vivere voglia vogliono vorrei web zona
  triples:
    5: >-
      _co _in _ri are ato con ent ion men ne_ no_ nte re_ ta_ te_ ti_ to_ zio
    6: >-
      _ca _de _di _ma _mo _pa _pe _po _pr _re _sc _se _so _sp _st _te _tr acc ale ali ame and ano
      ant ari ass ata ate ati att azi ca_ cat chi ci_ cia co_ col com do_ end era ere eri ess est
      ett ia_ ica ici ico ina int io_ ist ita le_ li_ lo_ man mo_ na_ nat ndo ni_ nta nti nto one
      oni ono ont ori ost par per pre pro ra_ ran rat res ri_ ric ris ro_ si_ ssi sta sti str tan
      tar tat ten ter tic tiv tor tra tta tti tto va_ ver
    7: >-
      _ab _ac _ad _al _am _an _ap _ar _as _at _au _av _ba _be _bo _br _ce _ch _ci _cr _da _do _es
      _fa _fe _fi _fo _fr _ge _gi _gr _im _la _le _li _me _mi _na _no _or _pi _pu _qu _ra _ro _sa
      _si _su _ta _to _va _ve _vi _vo abi aff agg all amo ana anc ane ani ann anz app ara arc ard
      arl arr ars art asc ast ava ber bil cal cam can car cca cce cch cci cco ce_ cen cer ces che
      cin cit cor cos cre cri da_ dat de_ den der des di_ dia dic din dis dit div don eci ede edi
      ega egg ele eli ell ene eni ens enz er_ erc erm ern ero err ers ert erv esc ese esi ete eva
      ezz fer fic fin for gen ger ggi gia gio giu gli gna gra he_ hi_ hia ial iam ian iar iat ibi
      ice ich ida ide ie_ ien ier ifi ile ili ill ima ime imi imo imp inc ind ine ing ini ino ins
      ira ire isc isi isp iss ite iti ito itt ità iva ive ivi ivo izi izz la_ lan lar lat leg len
      let lia lic lie lin lit liz lla lle lli llo log ma_ mar mat mer met mi_ min mon mpa nal nar
      nce nci nco nda nde ndi ner nic nit nno nse nsi ntr nza nzi occ ola ole oli oll olo olt omi
      omp on_ ona ond ons ora ord ore orm orn orr ort osi oss ote ott ove pat pen pet pia pol por
      pos pri rag ral rar ras raz rdi red reg ren ret ria rie rim rin rio rit riv rma rmi ron ros
      rov rre rsi rta rte rti rà_ sa_ sal sca sce sci sco se_ seg sen ser sim sio so_ sol spe spi
      spo ssa sse sso ste sto tal tam tel tes tim tin tit ton tre tri tro tte tur tà_ ual uni ura
      ust uta uti uto van vat ve_ ven vi_ vis vo_ vol za_ zat zia zza
    8: >-
      _af _ag _bi _bu _cl _cu _du _ec _ed _el _em _en _er _ev _fu _ga _go _gu _ha _id _is _lo _lu
      _mu _ne _ni _nu _op _os _ru _sf _sv _ti _tu _un _us abb ace aci ada ade adi ado afi aga age
      agi agl agn ai_ al_ ala alc alm alo alt ama amb ami amm amp an_ ang ape api arg arm aro asi
      asp atr atu aus aut ave avi avo avv azz bal ban bar bas bat bbe be_ ben bia bit bli bol bor
      bra bre bri cad cap cas cav caz ccu ced cel cet cid cie cio cip cir cis cla cop cro cup cur
      dan dar dec del det dev dif dim dio dir dol dom dor dot dov dra duc dut ea_ eal eat ebb ecc
      ece eco edu egi egn ego egu ei_ el_ ela elo ema eme emi emo emp en_ ena enn eno enu eo_ equ
      erd erg erl erà es_ esa esp eta eti etr eve evi evo ezi fac far fat fes ffe ffi fia fil fon
      fra fre ga_ gal gan gar gat ge_ get gge ghe ghi gi_ gic gin gni gno go_ gol gon gre gua gui
      her hie iac icc idi ido ied iet ife iga igi igl ign ila imm in_ inf inn inu inv iol ior ios
      ipa ipe ipo iri isa ise ism iso itu iun ius iut lam las lav ler les lev lib lim lio lis lme
      loc lon lor los lta lte lti lus lut mag mal mas mbi me_ med mes mic mil mis mit mma mme mmi
      mod mol mor mos mpe mpi mpl mpo mpr nam nan nas naz nca nch nen nes net nfe nfo ng_ nga nge
      ngi ngo nia nie nis niz nna nne nni nom nor nos not nqu nsa nso nut nve nvi nze oca oce oci
      ode odi off ogi ogl ogr oma omb ome omm omo onc onf ong onv ope opo opp opr or_ org oro ors
      osa osc ose oso ota oti oto ova ovi pa_ pag pal pan pas pe_ pes pic pie pin pir pit ple pli
      pon pot ppa ppo ppr pra qua que qui rac rad raf rai ram rap rav rca rch rci rco rda rdo rea
      reb rec rel rem rep rev rez rga rib rid rif rig ril rip rir riz rla rlo rme rna rne rni roc
      rod rof rog rol rom rop rot rra rri rro rsa rso rto rut rvi rò_ san sap sar sat sch scr scu
      sem sia sic sid sig sil sin sis sit siv smo son sor sos sot spa ssu stu sul sup tab tac tag
      tav taz tec teg tem tia tif til tio tir tis tol tos tru ttr ttu tua tut uar ucc ude udi uen
      uis uit ult ume ung unt upe upp ure uri usa usc usi ute utt uzi val var ved vel ves via vid
      vin vit vor vvi zar ze_ zi_ zo_ zze zzo
"lt":
  words:
    3: >-
      ir
    5: >-
      apie ar bet buvo iš kad kaip ne nuo savo su tai taip tik yra
    6: >-
      arba bei bus būti dar daug daugiau dėl gali iki jau jei jie jis jo jos jų kai kas labai
      lietuvos metu metų mūsų nes nors pat per po prie tačiau to turi už čia
    7: >-
      ant aš be būtų dabar dalis dieną du europos gal galima gerai jam jeigu ji jog jums juos ją jį
      jūs jūsų kartu kartą kauno kiek kitų ko kol kultūros kuo kur kuri kurie kurios kuris kurių ką
      laiko lietuvių lietuvoje man mano mes metais miesto nei net nėra pagal pasaulio pats prieš
      reikia tada tam tarp tas ten tiek tiesiog tikrai todėl toks tuo tą valstybės viena vienas
      vieną vilniaus vis visada visi viskas visus visą vėliau šios šis šį žemės žmonių žmonės
    8: >-
      aišku amžiaus anksčiau apsaugos atrodo balandžio baltijos bent beveik birželio būna būtent
      centras centro cm dalies dalyvavo dalį darbas darbo darbą daryti dauguma dažnai dažniausiai
      didelis diena dienos dievo dirbti duomenų dvi dviejų dėmesio eina esame esu formos galbūt
      galime galite galėjo galėtų gana gauti gegužės gera geriau greitai gruodžio grupė grupės
      gyvena gyvenimas gyvenime gyvenimo gyvenimą gyventi gyventojų ilgai ilgis irgi istorija
      istorijos jai jame jas jaunimo jav jiems jokių juk juo jus kada kadangi kaimo kalba kalbos kam
      karo kartais kartus kaune kelias kelio kelių kiekvieną kino kita kitaip kitais kitas kiti kito
      kitos kitą klaipėdos km kodėl kokia koks komanda komandos kovo krašto kt kuriame kurio kurioje
      kuriuos kurią kurį kūno labiau laikas laiką lapkričio liepos lietuva lietuvą liko lyg maisto
      manau mane maždaug meno metai metus mieste mirties mirė mln mm mokslo mokyklos moteris moterų
      mums mus muzikos mėn na namo namuose namus namų nariai naują nebuvo negali nereikia neturi
      niekada niekas nieko nori norite nr nė oro padaryti padėti pagalbos pakankamai paprastai pas
      pasakyti pasaulyje pati pavyzdžiui pinigų pirmą pradėjo pradžioje prekybos priklauso pro
      problemų puikiai pvz rajono rasti reiškia respublikos rugsėjo rusijos sako sakė sau sausio
      savaitę save savivaldybės seimo sistema sistemos skaičius skyriaus spalio spalvos sporto
      srityje sudaro sunku svarbu sąjungos sūnus ta tad taigi tapo tarsi tarybos tau tavo teisės the
      tie tiesa tokia tokie tokio tokios tokių tokį toliau tos tris trys tu tuomet turime turite
      turėjo turėtų tėvas tūkst tų universiteto užsienio vadovas vaikai vaikas vaikų valdymo vandens
      vardas vardu vasario vasaros veikia veikla vien vieno vienu vieta vietoje vietos vietą
      vilniuje vilnius visa visai visas visiems visiškai viską viso visos visuomenės visų vos vyko
      vyksta vyras vėl ypač įvairių šalia šalies šalių šeima šeimos ši šiandien šiaulių šie šiek šio
      šiuo šią šių štai šv ūkio žinoma žmogaus žmogus žmona žmones
    9: >-
      abu akis amerikos and anglų aplink aplinkos asmenys atsirado atstovai atveju aukštis
      automobilių autorius baigėsi bažnyčios beje bendruomenės buvau būdas būdu centre daktaras
      dalyje dalykas dalykų dalyviai darbai darbų daro daugelis daugiausia de dienas dienų dirba
      direktorius duomenimis duomenys durų dydžio eiti elektros esate europoje filmas forma galiu
      galvos gamtos gamybos gavo geras geriausia geriausias gero geros gerą gi greičiau gyventojai
      ii in informacija informacijos ja jais joje jonas jūros kalbėti karalius karas kartų kaunas
      kažkas kažką keletą kelis kelią kg kiekvienas kitus klasės klausimas klubo knyga knygos knygą
      knygų kokie kokios kokį komisijos kovos kraujo krepšinio kuria kurias kuriose kuriuo kuriuose
      labiausiai laikais laiku laukia lenkijos lietuviai link literatūros lr lygio mama matyti
      mažiau medicinos medžiagos medžiagų meilės miestas miestą ministerijos ministras mintis
      minučių mokslų mokykla mokykloje motina mėnesį naktį namai narių narys naudojamas naudojami
      naudoti naujas naujo nebus nebūtų negalima netgi netrukus noriu nuolat of organizacijos
      pabaigoje pagaliau pagrindinis pagrindinė pakeisti pamatyti panevėžio paprasta partijos pasak
      pasaulį pasirodė paskui paties patinka patys patį pietų pinigus pirma pirmasis pirmininkas
      pirmoji plotis policijos politikos pradėti pradžios pradžių prasidėjo problema puiki puikus
      pusės pusę rajone reikalų reikės reikėtų rugpjūčio rusų rytų saulės savimi savęs siekia sienos
      sistemą skirtas stalo statybos sukurti suprasti susipažinti svarbiausia svarbus tampa tapti
      tautos teatro teismo teisę ties tiesų tikras tikriausiai tikrųjų tinka tipo tokiu tokią
      transporto trijų tuos turbūt turiu turėti tyrimų tėvai uab vaikus vakarų val valdžios
      valstybių vasarą veiklos veiklą verslo vidaus viduje vienos vietų virš vokietijos vokiečių
      vyrai vyriausybės vyrų įdomu įmonės įvyko šalis šalyje šalyse šiaip šiame šiaurės šioje šiuos
      švietimo žino žinoti žmogų žmonėms
  triples:
    4: >-
      as_
    5: >-
      _pa _pr ai_ ini is_ ių_ os_ ti_ us_
    6: >-
      _at _da _ga _iš _ka _ko _la _ma _ne _nu _re _sa _st _su _va _vi ais ali ama ant asi aus cij
      din ent eri iai iau ija ijo ima imo ina ing ink int inė io_ ist ius išk ja_ je_ jos kai lai
      lin mas min mo_ nin nti oje pas pra pri rin se_ sta sti ta_ tas tik tin tų_ usi ės_
    7: >-
      _an _ap _ar _au _ba _be _de _di _ge _gi _gr _gy _in _ja _ju _ke _ki _kl _kr _ku _le _li _me
      _mi _mo _na _pe _pi _pl _po _pu _ra _ri _se _si _sk _sp _ta _te _ti _tr _tu _už _ve _vy _įs
      _ša _ši _ži aci adi aid aik ait aka akt ala ame ami amo ams ana and ani ank ara ari art ast
      ata ate ati ato ats aty au_ aud aug auj auk aut ava avi avo aži bin dam dar did do_ duo dži
      eik eis ekt ele eli ena end eng eni enk era ert es_ esn est eta eti eči gal gia gin gra gyv
      ia_ iam ias iek ien ies iet ieš iją ika iki iko ili imi imu imą ine ino ion ios irt isi ita
      ite iti iu_ iuo jai jam jas jau jim jo_ joj ją_ jų_ ka_ kal kam kan kar kas kel kia kim kin
      kir kit kla kli ko_ kom kon kos kra kri kti kur kų_ lan las lau lei lia lie lik lio lis liu
      lių ma_ mai mat me_ men mi_ mis mok mon mos ms_ mą_ mų_ na_ nai nal nam nas nau ndi ner nes
      nga ngi nia nim nio nis niu nių nka nki no_ nos nt_ nta nuo nus nė_ nės nį_ nų_ oja oji ojo
      oki oli oma ome omi ona oni ori ose osi ota oti oto pad pak pal par pat pav paž per pir pro
      rad rai ran ras rat rau raš rei ren ria rie rij rim ris riu rod rti ruo sak sau si_ sia sie
      sim sin sio sir sis sit ska ski sni ste sto str sus tai tar tat te_ tei tel ter tie tim tis
      to_ toj tor tos tra tri tru tsi tur tą_ tė_ ui_ uli uoj uol uos uot uri ust uti vai val var
      vei ven ver vie vim vir vo_ vyk ys_ yti čia čio čiu čių ėja ėje ėjo ėti ęs_ ška ški žia žin
    8: >-
      _ad _ai _ak _al _am _as _bi _br _bu _bū _ch _do _dr _du _dv _dė _dž _ei _ek _el _es _fa _fi
      _fo _il _jo _kū _lo _ly _mu _mė _no _or _ro _ru _ry _sl _sm _so _sv _są _to _įr _įt _įv _še
      _šv _ža _že aba ada ado adė aga agr aig ail aim ain air aiz aiš ake aki ako aky alb ald ale
      alo als alt alu alv aly alė am_ amb ang ano ans anč apa api apr aps arb ard are ark aro arp
      ars ary asa ask atl atr atu atv aul aun aur ači ašt ašy bai bal ban bar ben bli bos bėj bės
      cen cia cin da_ dai dal dan das dau dav del den der die dij dim dir dis doj dom dos dov dra
      dus dym dyt dą_ dė_ dėj dėt dų_ eci eda edi ega egi ei_ eid eig ein eit eka eki eko eks elė
      ema emi emo ene eno epa ere erg ern ero ers esa esi ete eto etu eši eži fil fin for ga_ gai
      gam gan gar gas gau gel gen ger gij gim go_ gos gre gri gti gus gą_ gų_ ial ian iav ici ida
      ide idi ido idu idė idž iej iem ieč igi iju ijų ikl ikr iks ikt iku ikė ikš ila ime imt imų
      ind ins inu inę inį ioj ipr ira irb iri irm iru irš isa isk ito itu iui iuk iva ivi iza izd
      ią_ iči išl išs išt išv iūr jan ji_ jom jon ju_ jun juo jus kat kau kci kei ket kie kil kio
      kiu kių koj kol kre ks_ ksl kst kta kto kul kus kym kyt ką_ kė_ kėj kšt kšč kūr la_ lap lek
      len lij lim lit lo_ log lon los lta lti lus lyg lą_ lė_ lės lėt lį_ lų_ mal man mar maž med
      mer met mia mie mir mpi mti mu_ mui muo mus nan nat nci nda ndr ne_ nel nep net ngo ngt nie
      nij nik nkl nko nkt nku noj nom nor nst nte nto ntr ntu nu_ nys ną_ nči nėj nę_ oda ody ogi
      ogr oju oka oks ola ole olo omo omp oms one ono ons ont ora org orm ort ost ote ova ovi ovė
      pag pam pan pap pec pen pie pil pin pla pol por pre pta pti puo pus ra_ rac rak ral ram rbi
      rda reg rek rem res ret rga rik rio rit rių rma rna ro_ roj rom ros rov rst rta rto rtu ruk
      rum rus ryt rą_ rė_ rėj rų_ san sas sav sek sen ser sid sij sik sil siu sių sku sla sme so_
      spa spe stu sty stė sud suk suo sup sut sva tak tal tam tan tau teb tek ten tes tij tip tit
      tom ton tov tre tro tu_ tum tuo tus tuv tvi tyb tym tys tyt tyv tės tį_ tūr uda udi udo uga
      ugi uja uka uki ukt ukš ult uma ume umo ung uni unk uod uom uoš uro urt usk uta ute uto vad
      van vas vid vil vin vis voj vos vus vyr vės ybi ybė yje ykl yma ymo yri yst yta yto yva yve
      zij ėji ėli ėmi ėsi įsi įst šal šau šia šim šin ško šta šti šve šči ūri ūrė ūs_ ųjų žai žem
      žio žiu žiū
"lv":
  words:
    3: >-
      un
    4: >-
      ar ir par
    5: >-
      arī bet bija es ja ka kas ko kā lai man nav no tas to tā uz vai
    6: >-
      būs būtu daudz esmu gada gan jau jo jūs kad kaut kur laikā latvijas līdz mums mēs mūsu ne nu
      pa pie pēc savu tad tagad tev tik tikai tu tās valsts var viss visu viņa viņš vēl ļoti šo
    7: >-
      atkal bez būt cik cilvēki cilvēks cilvēku citu dienas dienu dēļ eiropas esam esi gadu gadā
      iespējams iet jums jā jūsu kopā kura kuras kuri kuru kurā kurš kāda kāds kādu kāpēc labi labāk
      laika laiks laiku latviešu latvijā lūdzu mani mājās nekad neko nekā nevar notiek nē paldies
      pasaules pat pats patīk pirms pret protams rīgas rīgā savas sevi starp tajā tam taču te tevi
      tie tiek tiem tieši tika tomēr tos trīs tur tāpat tāpēc vairs vairāk vajag varbūt varētu vien
      viena vienkārši vienmēr viens vienu vietā visi visiem viņam viņi viņiem viņu šajā šeit šis
      šodien šī
    8: >-
      aiz aiziet ak angļu ap aprīlī asv atpakaļ atrast atrodas auto baltijas beidzot beigās bieži
      bijis biju bērni bērniem bērnu caur centra centrs centrā ceru ceļu cilvēkiem citas citi citiem
      cits dabas dara darba darbs darbu darīt daļa daļu daži diena dienā dievs diezgan divas divi
      dod domā domāju draugi droši drīz dziesmu dzīve dzīves dzīvi dzīvo dzīvē dēls eiro esat esot
      gadiem gados gadus gadījumā gaisa galvenais galā gandrīz garām grib gribi gribu grupas grūti
      iedzīvotāju iela ielas ielā iespēja iespēju ilgi in interneta it izglītības izmanto izskatās
      jauna jauno jaunu jaunā jautājums jautājumu jeb joprojām jābūt jāiet jūras kam kamēr katram
      katrs katru klāt km komandas kopš krievijas krievu kultūras kuriem kurām kādam kādas kādā
      kārtībā kļūst laba labs labu labākais laikam latvija liela liels lielu lielā lielākā liepājas
      lietas līdzi lūk mamma mana manas mans manu mazliet mazāk mājas mākslas mūs mūzikas naudas
      naudu nebija nebūs nebūtu nedaudz nedēļas neesmu nekas nemaz nevajag nevaru neviens nevis
      nezinu noteikti notika notiks novada nozīmē nr nāk otrā palīdzēt palīdzību parasti pasaulē
      pati pavisam paši pašu piemēram pilnīgi pilsētas pirmais pirmajā pirmo pirmā pirmās plkst
      prieks priekšā problēmas pāri pāris pārāk pēdējā redzēt reizes reizi runā rīga rīt saeimas
      saka sauc sava savukārt savus savā septembrī sev sezonas sieviešu sirds skaits skolas sporta
      spēj spēles spēlē strādā stundas svarīgi sākas sākumā tai tautas tava tavs tavu teica teikt
      the tiesības tiešām tikko tiks tikt tāda tādas tāds tādu tādēļ tālāk tām tātad uzmanību
      vajadzētu valodas valodā varam varat vari varu varēja vasaras ventspils video viegli vienā
      vieta vietas vietu visa visas vismaz vispār visus visā viņai viņas vārds vārdu vēlas vēlāk zem
      zemes zinu zināt ziņas ārā ātri ātrāk ģimenes īpaši īsti ļauj šie šim šobrīd šogad šīs šķiet
      ūdens žēl
    9: >-
      acis agrāk aizsardzības apkārt apmēram aptuveni atbalstu attiecības augustā balvu beigām
      bijusi blakus brauc brālis brīvības bērns būsi būšu ceļa ceļā cilvēka cilvēkus cita citādi
      citām cm darbi darbojas darbā darbības darbību datu daudzi daļas daļā dažas diemžēl dienām
      dieva diviem divu divus domes domāt doties draugs draugu drošības dziesma dziesmas dzimšanas
      dzīvot ej februārī filma filmas filmu futbola gadi gads gaida gatavs gribētu grupa grāmatas
      grāmatu iekšā ielu iepriekš iespējas informācijas izdarīt izlases izmantojot izmantot izņemot
      jauki jaunas jauniešu jauns jānis kara kino koka komanda komandu kopumā kuram kurus kādi
      kādreiz kārtas kļuva kļūt labā labāko latviju liek liekas lieliska lieliski lieta lietu maijā
      manis manuprāt manā martā maz meitene meitenes meklē meža minūtes miris mācību māja māju mīlu
      mūsdienu mūsdienās nakti nakts nauda nedrīkst neesi nepatīk nesaprotu nevienam nopietni novadā
      novembrī nāves of otrajā otro otru padomes paliek pareizi partijas pasaule pasauli pateikt
      patiesībā patiešām paša pašlaik pašā piedalījās piedalīties pieder pilnībā pilsētā prezidenta
      prezidents priekš problēma prom puses pusē pār pēdējo radio reiz reizēm rezultātā rokas roku
      runāt rīta saprast saules saviem savienības savām sen sieviete sievietes sistēma sistēmas
      skaidrs skaties skola skolu skolā slikti spēku spēle spēli spēlēs spēļu strādāt stāsts sāk
      sāka sākt taisnība tevis tiesa tirdzniecības tādi tādējādi tālu tēvs uzreiz uzskata uzvaru
      vadītājs vairākas vajadzīgs valoda valodu valstu valstī varēs vaļā vecumā vecāki veida veido
      veidā veselības vidū vienalga vienam vienīgais vispirms visvairāk visām viņus vācu vārdā
      vēlies vērts zelta ziemas zina zini zināms ziņu šiem šoreiz šovakar šādi šādu
  triples:
    5: >-
      _iz _pa _sa as_ es_ iem ies
    6: >-
      _ap _at _ga _ie _ka _ko _li _ma _ne _no _pi _pr _pā _re _st _uz _va _vi ais am_ ana cij em_
      ied iek ien iet ija inā is_ isk ist ja_ jas ju_ jum lie ms_ mu_ na_ nas nie nu_ os_ ot_ pie
      pār rie ska sta sti stā ta_ ti_ tie ts_ tu_ umu us_ vie ām_ ās_ ība šan
    7: >-
      _ai _au _ba _bi _br _ce _ci _da _de _di _do _dz _gr _in _ja _jā _kl _kr _la _lī _me _mi _mo
      _mā _pe _pl _po _pu _ra _ro _se _si _sk _sl _sp _sv _ta _te _ti _tr _tu _ve _vē _zi adī ai_
      aid ain aiz ajā aks akt ali alī ama and ant anu anā aps ara arb art arī ast ata ati ats atī
      auc aud aug auk aun aus aut ava ba_ bal bas bu_ cie cīb da_ dar die dom du_ dze dzi dzē dzī
      dīt eci edz eid eik eks ekt eli ena eni eno ens ent enā era eri ers est et_ eti eto evi ga_
      gai gal gi_ gs_ gu_ ie_ iec ieg iel ier iev ieš iju ijā ika ikt iku im_ ina ini ion itā izd
      izm izs izv iņa jam jau jie js_ jā_ jām jās ka_ kai kar kas kat ki_ ko_ kon kri ks_ kst ku_
      kum kā_ kār la_ lab lai las lau li_ lik lis ls_ lu_ ma_ mai man mas mat men mi_ mie min mus
      mā_ nep nes ni_ nis nos not ns_ nā_ nāj nāk nāl nās nāt oja oju oli onā ori ota oti oša pal
      par pas pat per pil pla pre pri pro ra_ rad rak ras rau res ri_ rij ris rit rot rs_ rst ru_
      rād sar sas sau si_ sie sim sko skā spē st_ ste sto str stu stī tai tas te_ tei ter tes tik
      tis to_ tor tot tra trā tur tā_ tāj tās tīt udz uma umi ums usi vad vai val var vei vis vēr
      zie zin zīv āci āja āji āju āka āli ārs ārt āt_ āti ēja ēji ēju ēt_ ību īga īgi īju īt_ ņem
      ņu_ ši_ šu_
    8: >-
      _ak _al _an _ar _as _be _bo _bu _bū _dr _dā _dž _ek _el _fa _fi _fo _fr _gl _gu _ho _jū _ku
      _kā _le _lo _mu _mē _mī _na _nā _or _pē _ri _ru _rī _sm _so _sā _to _tē _vā _za _ze _ār _īs
      _šķ aba abi abā aci ada adi ado aga aik aim ait aja aji aka ala ald alo als alt alv ame ami
      ams ani ano ans apa apm apr ard are arg ari aro ars aru arā asa asi ask atb ate atk atl ato
      atr att atu atv auj aul avi avo azi bai bei bie bil bli bra bri bru brī bā_ ca_ ce_ cel cen
      cer ces ceļ cin cis ciā cīg dal das de_ den der des dev di_ din dis dot doš dra dro ds_ dus
      dz_ dza dā_ dār dāt dēj dīb dīj ecī eda edi edo edr egu ei_ eic eiz eja eka eki ekl eko eku
      ekļ ekš ela ele elt elā ema eme emi emo emt ene enu enī epa epi er_ ere ero ert eru erā erī
      esa esi esm esp eta ete etr etu eva evē eša for gad gan gar gas gat go_ gra gri grā gst gul
      gum gā_ gād gāj ici ide ido idr idī iep iez ieņ iks ikā ild ili ils ilt ind ing ino ins int
      inī ipr ird irk irs isi ita ite iti itu izg izl izp izr izt izē iāl iņu iņš jai ji_ jis jos
      jot jus juš kaj kal kam kan kau kci kie kla kli klā klē kol kom kop kot kra krā ksi kt_ kta
      kti kto ktu kur kus kāp kās kša lan lat ldī le_ lek les lij lim lin lit lo_ lst lus lā_ lāk
      lās lēg lēj lēt līd līg līt mak mam mar maz mek mes met mil mir mis mit mon mos māc māj māk
      māt mēr mīg nai nam nce nda ndi ne_ nea ned nei nel ner net nev nij nik nod noj nol nom nor
      nov noz nst nta nte nti nto nts ntu ntā nāc nām nāš nīb nīc nīg nīt oda ode ogr ojo ola olo
      oma ome omi omā ona oni ons ont ora org orm ort ost ote oto ots otu otā ozī pad pag pak pam
      pav paz paš pel pir plā pol por pra prā pst pul pus pēj pēl pēt rai ram ran rat red rei ren
      ret rez rga rim rin rma ro_ rod roj ros roš rso rta rti rtu rtē rum run rus rā_ rāk rās rāt
      rēj rēt rīb rīg rīk rīt rīv sa_ sag sai sak sal sam sap sat sav sek sij sin sis ski sku sla
      sli slē sma smi sni son spe spi spo ss_ sts su_ sve sāk tam tar tat tau tav tek tel ten tic
      tin tip tne tni toj tos tre tri tro tru tum tus tuv tve tād tāk tāl tāt tāv tē_ tēj tīb tīg
      tīj tīs tīv tūr udi ugs ugu uks ukt uku ult umā uni unā uri urē ust uto uzs uzt uša uši va_
      vas vec ven ver ves vi_ vid vil vin vir voj vot vu_ vār vēj vēl vēs vēt zem zes ziņ zma zra
      zsk zst zva zve zēt zīm ādi ādā ādī ājs āk_ āko āks āku ākā āla ālu ālā āni ārd āri ārv āta
      āte āts ātu āša ējo ējā ēlē ēm_ ēri ēro ērt ēs_ ēst ēta ēti ētu ētā ēģi ēša ģij ģis ībā īci
      īdz īgs īgu īgā īja īs_ īst īta īti īts ītu ītā īva īvo īša ķir ļa_ ļau ļi_ ļu_ ņa_ ņas ņi_
      ņēm ņš_ šie šķi ūra žu_
"nl":
  words:
    3: >-
      de het van
    4: >-
      dat een en ik in is op voor
    5: >-
      aan als bij dan die door er hij je maar met naar niet om ook te uit ze zijn
    6: >-
      al ben deze dit gaan gaat geen goed haar heb hebben heeft hoe jaar kan kunnen me meer mensen
      mijn moet na nog nu of ons onze over tot veel waar was wat we wel werd wil worden wordt zo
    7: >-
      aantal af alle alleen alles altijd andere bent binnen daar dag doen drie dus echt eens eerste
      eigen even ga geven gewoon grote had hebt heel hele hem hier hun iedereen iemand iets ja jij
      jullie keer kinderen komen komt laat laten leven maakt maken man mee mij moeten net nieuwe
      nooit omdat onder samen staat steeds tegen terug the tijd tijdens toch toen tussen twee uur uw
      via vinden waarom waren weer weet weg werden werk wie wij willen zal zelf zich zie zien zij
      zit zoals zonder zou één
    8: >-
      achter afgelopen allemaal amerikaanse amsterdam ander anders april artikel auto beetje begin
      beginnen bekend belangrijk best bestaat beste betekent beter bezig bijna blij blijft blijven
      boek boven brengen buiten daarna daarom dagen dank december deel den denk denken der dezelfde
      dingen doe doet dood druk duidelijk echte echter eerder eerst eigenlijk elkaar elke enige
      enkele erg eten familie film foto gebied gebruik gebruiken gebruikt gedaan geeft gehad geld
      geleden gelijk gemaakt gemeente genoeg geval geweest gezien ging goede graag gratis groep
      groot grootste hadden halen hand helemaal helpen hen hoofd hoop hoor horen hou houden houdt
      huis idee informatie januari jaren jou jouw kans kijk kijken kind klaar kleine kom kon kreeg
      krijgen krijgt kun kunt kwam laatste land lang lange langs later lekker leren leuk lezen ligt
      lijkt lopen maak maanden maart mag manier mannen meest mei meisje men miljoen minder minuten
      misschien moeder moeilijk moest mogelijk mogen moment mooi mooie morgen muziek naam naast
      natuurlijk nederland nederlandse nee nemen niemand niets nieuw nieuws niks nodig nou november
      nummer oktober onderzoek ongeveer online ooit open opnieuw oud oude ouders paar partij pas per
      plaats politie precies probleem problemen regio rond school september sinds slechts snel
      sommige soms soort spelen staan stad team ten ter terwijl thuis toe top tweede vaak vader
      vanaf vandaag vanuit vast verder verhaal verschillende video vier vijf vind vindt vol volgende
      volgens vond vooral vraag vragen vrienden vrij vroeg vrouw vrouwen waarbij waarin wachten
      wanneer want water website week weinig weken welke wereld werken werkt weten wilt zaken zeer
      zeg zeggen zegt zei zeker zelfs zetten ziet zitten zodat zoek zoeken zoon zorg zorgen zouden
      zoveel zowel zuid zullen
    9: >-
      aandacht aanwezig actie algemeen alsof and anderen antwoord augustus avond bang basis bed
      bedankt bedrijf bedrijven beeld begint begon begonnen beide belangrijke belangrijkste bericht
      bestaan betalen bezoek bijvoorbeeld blijf boeken buurt centrum club contact daarmee dacht deed
      delen denkt derde dienst direct diverse dochter doden doel duitsland eiland eind einde elk
      enkel erop ervan ervoor euro europa europese extra facebook februari frankrijk gaf gebeurt
      geboren geef gegeven gehouden gek geloof gelukkig genoemd genomen geplaatst gepubliceerd
      geschiedenis geschreven gevoel gevonden geweldig geworden gezegd god grond handen hard hart
      heen helaas hetzelfde hoeft hoeveel hoewel hoge http huidige hulp ieder iedere inderdaad
      inmiddels internationale internet inwoners jan jarige jezelf jonge jongen jongens juist juli
      juni kamer kant ken kent klein kleur km konden kopen kort korte krijg kwamen la landen langer
      leden leeftijd lees leger leiden leuke lichaam licht lid liefde liggen lijst link links loopt
      los maakte maand media meestal meeste meisjes mens meteen meter midden minister mis nadat nam
      nationale neem neemt new noord ogen oh omgeving onderdeel onderwijs ontwikkeling oorlog orde
      organisatie overal personen persoon pijn plaatsen plan plek politiek praten president prijs
      prima proberen programma project provincie punt recht reden rest rijden rode rol seizoen site
      slecht sociale speelt spel stap staten stellen stem sterk stond stoppen stuk succes telefoon
      tien to toekomst totaal tv twitter uiteindelijk vallen valt vanavond vanwege veilig vele ver
      veranderen verenigde vergeten verloren vertellen vervolgens verwacht volgen volgt voorbij
      voordat voorkomen vorige vorm vormen vriend waardoor waarmee waaronder waarop waarschijnlijk
      waarvan wedstrijd welkom wet wilde wist wonen woord woorden word zaak zag zat zes zet zichzelf
      zin zwarte
  triples:
    4: >-
      en_
    5: >-
      _be _ge _ve de_ er_ gen ing nde ng_ sch ten ver
    6: >-
      _aa _co _he _in _ma _on _op _re _sc _st _vo _we aan aar ach an_ and ang ati che cht den der
      ede eer ege eid eke el_ eld ele eli end ens ent erd ere eri erk ers ert es_ est eve gel ger
      ie_ ige ijk je_ ken len lij lin lle men nd_ nge nte on_ ond oor ove rd_ rde ren rij rs_ st_
      sta ste te_ tel ter tie uit ven
    7: >-
      _ac _af _al _an _ar _ba _bi _bl _bo _br _bu _ca _ch _da _de _di _do _dr _go _gr _ha _ho _hu
      _ka _ke _kl _ko _kr _la _le _li _lo _me _mi _mo _na _ne _no _ov _pa _pe _pl _po _pr _ra _ri
      _ro _sa _se _sl _sp _ta _te _to _tr _ui _va _vi _vr _wa _wi _wo _zo aal aat ade ag_ age ake
      al_ ale ali all am_ ame ank ans ant ar_ ard are ari art ass ast at_ ate bel ber bes ch_ cha
      chi cho com con cti del die dig din doo ech ect edi eel een ein ek_ ela ell els eme ene eni
      era erb erg erh erl erm ern ero erv erw erz esc ess et_ ete ett eur eze ge_ geb ged ges gev
      gin gra gro han he_ hei her hoo hou ht_ hte hui ich id_ ide iek ien ier ies iet ig_ ijd ijn
      ill in_ ind ine ins int ion is_ isc ist it_ ite iti jes jk_ jke ke_ kel ker kin kke kom kt_
      laa lan ld_ lde le_ lee lei ler lie lig lli loo ls_ maa man mar me_ mee mer min mme naa ndi
      ne_ nee nen ner nie nin nis nke nne ns_ nst nt_ nti oed oek oer ome one ong ons ont oon ope
      or_ ord org ort oud ouw par pel pen per pla ppe pre pro raa rac ran rdi re_ rec ree rei rek
      res rge rie rin ris rke roe ron roo rst rt_ rte rui se_ sel sen ser sie sla spe sse sti sto
      str taa tal tan tee tge tig tij tin tis tje toe tor tra tre tri tro ts_ tte ude uis ur_ ure
      us_ uur val voe vol voo waa wee wer wij zen
    8: >-
      _ad _am _as _au _cl _cr _du _ee _ei _el _en _er _ev _ex _fa _fe _fi _fl _fo _fr _ga _gi _gl
      _hi _ja _je _jo _ju _ki _kn _ku _lu _mu _ni _om _oo _or _pi _pu _ru _sh _si _sm _sn _so _su
      _th _ti _tu _tw _vl _za _ze _zi _zu _zw aad aag aai aak aam aas act ad_ adi afg ain air ak_
      akk akt ald als alt ami amp ana anc ane ani ann ap_ ape app ara arc ark arl arm arr ars as_
      ato ats att atu ave baa bal ban bar bas bed bee beg beh bek ben bet bev bew bez bie bij bin
      bla bli blo boe boo bor bou bra bre bri bro bru bui bur car cat ce_ cen chr chu ck_ col cor
      cte daa dag dan dde dee dem des dis dje doe don dra dre dri dro dru ds_ dst dt_ dui ebo ebr
      eco ed_ eda edr ee_ eed eef eeg eek ees eet ef_ eg_ ega egi egr eha eho eig eil eis eit ekk
      eko eks ekt elf elo elt em_ ema emi emo ena enb eng enh enk enl enn eno ep_ epa epe erp err
      eru ese esl esp eta eti etj etr ets euw eva evi evo ewe ey_ ezi fen fer ffe fge fic fin for
      fra ft_ gaa gan gd_ gde gee geg geh gek gem gep get gew gez gge ghe gie gis gre gri gst gt_
      haa hal hap har hee hel hen hie hil hin hoe hol hon hor hri hti hul ia_ ian ica ice ici idd
      idi ids ied ief iel ieu iev igd igh igi ij_ ijf ijg ijs ijv ijz ik_ ike ikk ikt il_ ild ile
      ili ime ina ini ink inn ir_ ire ise iss ita itg its itt ive jd_ jde jn_ kam kan kee kje kla
      kle koo kra ks_ kte kun kwa la_ lag las lat ldi lec led leg lek lem les let leu lev lic lis
      lit ll_ lla loe log lon lop los lt_ luc lui ma_ mac mak mal mat med mel met mid mil mis moe
      mon mpe mst na_ nal nam nat nce nda nds nel nem nes net ngs nic nig nk_ nni noo nsc nse nta
      ntr nts ntw nve och ode oeg oei oel oen oep oes oet ofd off og_ oge ogi ok_ oke okk ol_ ole
      oli oll olo om_ omi omm omp oms ona oni onn ood oof oog oop oos oot op_ opg opp opt ora ore
      ori orm orn ors os_ ost ot_ ote our out pan pas pec pge pie ple pol por pra pri pt_ ra_ rad
      raf rag rak ral ram rap rat rbe rda rea red reg rel ret rg_ rga rgi rha rhe ria ric rig rit
      rk_ rkt rla rle rli rlo rma rme rmi rna rne rok rol rom rot rou rre rri rsc rse rti rts rug
      ruk rus rva rve rwa rwe ry_ rzi sam see sho sin sje sle sme son spa spi spo spr ss_ ssi stu
      ta_ tar tat teg tei tek tem tes the tho tic tim tio to_ ton too tru tse tst tti tur tuu twe
      twi uch uid uik um_ und uni unt urd urg uri urs uss ust ut_ ute uw_ uwe vaa van ve_ vee vel
      vie vin vis von vor vri wan war weg wel wen wet win won woo zaa ze_ zel zet zie zij zin zoe
      zon zor
"no":
  words:
    4: >-
      av det en er for har ikke jeg med og på som til
    5: >-
      at de den dette du et fra han kan men om seg så var vi
    6: >-
      alle andre bare ble bli blir da deg denne der eller enn etter få får gjør gjøre ha hadde her
      hun hva hvor igjen inn kommer litt man meg mer mot mye må noe noen norge nå når også opp over
      se selv skal ut ved vil være vært år
    7: >-
      aldri alltid alt annet bedre blant blitt bra både bør dag del dem dere din disse fikk finnes
      flere folk fordi fått før første gang gi gikk gir gjennom god godt gå går hans hele helt hvis
      hvordan hvorfor ingen ja jo kanskje kom kunne like mange mellom mener mest min ned nei nok
      norsk norske nye oslo oss rett rundt samme sammen ser sett si siden sier sin sine siste skulle
      slik stor store ta tar tatt tid tilbake ting to tre trenger tror under uten vel veldig vet
      ville vår
    8: >-
      akkurat all allerede altså annen bak barn begge begynner bergen best beste betyr bort bruk
      bruke bruker brukes brukt burde byen ca dagen dagens dager deler deres derfor dermed dersom
      dine ditt dårlig død døde egen egentlig egne eksempel ellers elsker enda eneste enig enkelt
      ett faen faktisk fant feil fem finne finner fint fire fleste forhold forskjellige fort
      fortsatt fram frem full funnet føler følge først gamle ganger ganske gitt gjelder gjerne
      gjorde gjort glad gode greit grunn gått ham hatt heller henne hennes hjelp hjelpe hjem hjemme
      holde holder hos hvem hver hverandre hvert håper høre høy høyre ingenting innen jenter jobb
      jobber kjenner kjent kjøpe klar klarer klart komme kommet kommune kort kun kveld kvinner la
      lag lage laget land landet lang langt leder legge legger lenge lenger lese lett ligger liker
      likevel lite liten liv livet lov løpet mann mat menn mennesker mens millioner mindre mine mitt
      morgen mulig mål måte måtte møte navn neste nesten nettopp norges ny nytt of ofte ord penger
      per personer plass politiet prøve prøver riktig sa sagt saken samt samtidig satt senere sette
      side sikkert sitt sitter skjer skjønner skole skolen slike slutt snakke snakker snart spesielt
      spiller spørsmål sted stedet stort står større største støtte sverige svært synes sånn særlig
      takk tallet tenke tenker the tiden tidlig tidligere tillegg timer tok tro tv uansett unge usa
      ute utenfor utrolig valg vanlig vanskelig vant vei veien venner verden videre viktig virkelig
      virker vise viser vite våre vårt årene året én ønsker
    9: >-
      absolutt alene an and ansatte ansvar antall ap arbeid arbeidet as barna basert begynne begynte
      betale bil bilde bilder bildet bilen bor borte brukte bryr by bygge danmark deretter dessverre
      direkte dra drept driver eget ei ekstra eldre endelig ene engelsk enkelte enten europa fall
      familie familien fantastisk far fast ferdig film fin flott foran form forskning forstå forstår
      fortsette fotball fremdeles fri frp født følger ga galt gammel gangen gjøres grad gratis gud
      gutter handler hardt hei helse helst heter historie hjelper hodet holdt hus husker hvilke
      hvilken hyggelig hører høres hørt høyere høyt ifølge imidlertid imot in informasjon inne
      innenfor interessant is it jente jobbe jobben jobbet john kaller kamp kampen kjente kjære
      kjøre kjører kl klare klarte kontakt kontroll kr krav krever kroner kultur kvinne lager lagt
      lar lei lengre les leve lever lille live lurer lykke lyst lære lærer løp mai mamma mannen
      masse meget mente minst minutter mulighet musikk måneder måten møter natt navnet new nord nr
      nrk nær offentlig offentlige ok ol området opptatt par passer pengene perfekt person pga
      plutselig poeng politikk politisk politiske pris problem problemer problemet prosent rart redd
      regjeringen reise rekke resten rette rom råd sak sant seks selvfølgelig selvsagt sende sendt
      sentrum sesongen setter sex sikker sist sitte sjekke skikkelig skje skjedd skjedde skrev
      skrevet skrive skriver slags slett slikt slipper slå små snakk sosiale spennende spill spille
      spillere spise spør stadig startet stavanger steder stemmer sterkt stille stortinget stå svar
      syns søker sønn sør tenk tenkt ti time totalt trodde trondheim tross tur tusen uke uker ulike
      unna utdanning valgt vann velge velkommen venstre venter verdens verdt verre via viktigste
      våpen vær åpne åpnet økt ønske ønsket
  triples:
    4: >-
      en_ er_
    5: >-
      ene ere et_ for ing ne_ re_ te_ ter
    6: >-
      _be _fo _fr _he _in _ko _ma _op _pr _re _sa _se _sk _st _ti _tr _ut _ve and ans de_ den der
      els end ens ent eri ers ert es_ est ett ge_ gen ger ig_ ige ill inn isk ist jon ke_ ker kke
      le_ len ler lig lle lse men mme nde nen ner ng_ nge nin nne nte on_ one opp ove ren rer res
      ret rin rt_ rte se_ sen ser sjo ske sta ste sti str ten tet til tt_ tte ver
    7: >-
      _al _an _ar _av _ba _bi _bl _bo _br _da _de _di _do _dr _en _fa _fe _fi _fl _ga _gj _gr _ha
      _ho _hu _ka _kj _kl _kr _ku _la _le _li _lo _me _mi _mo _na _ne _no _ov _pa _pe _pl _po _ra
      _ri _ro _si _sl _so _sp _su _sv _sy _ta _te _to _un _va _vi age ake akt al_ ale ali all alt
      amm an_ ane ang ann ant ar_ arb are ari ark art asj ass ast ate ati att bar ber bes bru dag
      del det dig dis dre dri ede eid ekk eks ekt el_ eld ele eli ell elt eng enn era erd erk ern
      ese ess ete eve fer fre fte før gan gel get gge ghe gje gra gre han het hol ia_ ide ien ier
      igh ike ikk ikt ile in_ ina ind ine ins int is_ ise ite itt ive jen jer jør kap kel ken ket
      kje kjø kk_ kla kom kon kre kri kt_ kte kti lag lan las lde leg les let lik lin lis lit ll_
      lli lt_ lte man mar mat me_ mel mer met min nal nd_ ndi ndr nes net ngs nis nke nn_ nns nor
      ns_ nse nsk nst nt_ nta old omm ons or_ ord ore ori orm ors ort par pen per pet pla ppe pre
      pro ran ras rat rbe rd_ rde red reg rek rem rie rik ris rit rke rne rre rsk rst ruk sam sel
      set sik sje sk_ ska ski skj skr son spe sse st_ sto ta_ tal tan tat tel tem tes tid tig tin
      tis tiv tor tra tre tri tro tur und unn us_ val van var ve_ vel ven vin vis øre
    8: >-
      _ad _ak _am _as _au _bu _by _ca _ch _co _du _dy _dø _ek _el _er _et _ev _fu _fy _fø _ge _gi
      _gl _go _gu _hi _hj _hv _hy _hå _hø _id _im _is _ja _je _jo _ju _ki _kn _kv _lu _ly _lø _mu
      _my _må _ni _ny _om _or _pi _pu _på _ru _rø _sh _sj _sm _sn _sø _th _tu _ty _vo _wa _wi _år
      ad_ ade adi aft ag_ ak_ akk aks ala ald alg als am_ ama ame ami amp ana ani ank ap_ ape app
      ara ard arl arm arn arr ars as_ ase asi ask at_ ata ato ats atu ave avi avs ay_ bak bal ban
      beg beh bei bel ben bet bev bil bla ble bli blo bor bra bre bri byg ce_ ch_ che ck_ da_ dal
      dan dat dd_ dde dem des dia die din dle dli dni dom dra ds_ dt_ dte ed_ edd edi edr eds efo
      ega ege egg egi egn egr eie eil ein eis ela elv ema eme emi emm emo emp eni enk epr erf erg
      erl erm err erv esi esk esp eta eti etn ets eva evi evn ey_ fal far fat fel fen ffe fil fin
      fis fly fol fra fri ft_ ful fun føl gar ges gg_ gis gjø gle gne gri gru gst gt_ hal ham har
      hel hen her hje hus høy ial ian id_ idd ids ie_ iel iet ifi ift igg ign ik_ ika il_ ild ili
      ils ilt ime ini ink ion ipp ir_ ire irk isi isj iss it_ ita iti iv_ ivi je_ jel jem jor ka_
      kal kam kan kar kas kat kes kil kin kle kli klu kni kol kor kos kra kro ks_ kse ksj kst kul
      kun kur kva la_ lad lar lat ld_ led lei lek lem lev lge lie liv lke lla log lok lom lov ls_
      lsk lut lve lys lær løs ma_ mak mal mas med mes mid mil mis mod mon mor mot mpe mst mt_ mun
      mus mål na_ nas nat nda ndl nds ned nel nev nli nni nnl nno nom nsi nsj nti ntr nve nær ode
      oen off ogi oka okk ole oli olk oll olo om_ oma ome omi omp oms ona ond ong oni ont ope ora
      orb orf org ork orn orv ose osi ost ot_ ote ott pas pe_ pek pel pes pil pis ple pol por pos
      pp_ ppf ppl pps pri ra_ rad raf rag rak ral ram rap rav rdi rea ref rei rel rep rev rg_ rga
      rge ri_ ria rid rif rig rim riv rk_ rla rli rma rme rn_ rna ro_ rod rof rol rom ron rop ros
      rot rra rs_ rse rsi rso rti run rus rut rve ry_ ryk råd sa_ sak sal san sat sek ses sia sid
      sie sig sin sis sit siv sko sku sky sla sle sli slu sme sni sol som sor spa spi spo spr ss_
      ssi stu sty stå stø sva sve svi syk syn søk tab tak tar tas ted teg tek the tik tim tje tle
      tli tne tni tol ton tru try ts_ tse tst tta tti tts tvi tyr tør ude uke ukk uks ukt ule ull
      ult um_ ume ung uni unk upp ur_ ure use ust ute uts utt utv vak ved vei vek ves vet vid vik
      vil vir vit vne vol yde yen ygg ykk ykt yre yst yte ytt ånd år_ åre ått ær_ ære øde øke ønn
      ør_ ørs ørt øst øtt øve øye
"pl":
  words:
    4: >-
      do jest na nie się to że
    5: >-
      ale co jak od po tak za
    6: >-
      bardzo bo by być był będzie czy dla ich ja jego jeszcze jeśli już ma mam mi mnie może oraz
      przez roku sobie są tego ten też tylko tym ze
    7: >-
      aby albo bardziej bez była było były będą chce chyba ci coś czas dlaczego dnia dobrze domu
      dzieci dzień dzięki gdy gdzie go im innych jako je jeden jednak jej jestem jesteś kiedy kilka
      kto ktoś która które który których którzy lat lub ludzi ludzie mają mamy masz miejsce można mu
      nad nam nas nawet nic nich nigdy niż no on osób pod podczas polski pracy prostu przed przy raz
      razem również sie siebie sposób ta taki takie także tam te tej temu teraz tu tutaj ty tych we
      wiele wiem więc więcej wszyscy wszystkich wszystkie wszystko właśnie zawsze został żeby życie
    8: >-
      ani aż brak byli bym będziemy będę cały celu centrum chcesz chcą chcę chociaż chodzi choć
      ciebie cię coraz czasem czasie czasu czego czemu czyli czym często części część człowiek
      człowieka da daj dalej danych de dlatego dni dobra dobre dobry dokładnie dopiero dość drugiej
      dużo dwa dwie dwóch dziecko dzieje dzisiaj dziękuję dziś film gdyby grupy historii ile in
      informacji inne innego jakby jaki jakie jakieś jakiś jedna jednego jednej jedno jednym jedną
      jedynie jesteśmy jeżeli ją każdego każdy każdym kiedyś kilku kobiet kobiety kogoś koniec końca
      końcu kraju którego której którym którą kurwa lata latach lepiej maja miasta miał miała
      miejsca miejscu mieć mimo między mniej mogą mogę moim moja moje mojego mojej możemy możesz
      musi muszę my myśli myślę mój mówi nadal nadzieję najbardziej należy naprawdę nasz nasze
      naszych natomiast niech niego niej niestety nikt nim nimi nią nowe nowy np nr obecnie
      oczywiście of ogóle ok około ona one oni osoby ostatnio pan pani partii państwa pewnie pewno
      pieniądze pierwsze pierwszy początku polsce polska pomocy ponad ponieważ potem powiedział
      powiedzieć powinien powodu poza pracę prawa prawda prawie prawo problem proszę przecież
      przykład przypadku pytanie później raczej razie razy robi robić rodziny rok rozumiem rzecz
      rzeczy różnych sam sama samo samym skoro sobą sprawie sprawy stanie strona stronie strony
      swoich swoim swoje swojego swojej swoją swój system sytuacji szkoły szybko słowa taka takich
      takiego takim temat the trochę trzeba trzy twoje tyle typu tą tę udział usa uwagę wam was
      ważne wciąż wcześniej według widzę wie wieku wielu wiesz większość wraz wszystkim wtedy wydaje
      wygląda wśród zamiast zaraz zbyt zdjęcia zdjęcie znaczy znaleźć znowu została zostało zostały
      zrobić związku śmierci świat świata świecie życia życiu
    9: >-
      akcji and badania bezpieczeństwa boże byłam byłem byłoby bądź będziesz cała całe całej całkiem
      całym całą chciał chwili chwilę ciała ciekawe ciągle ciągu czasami czegoś czerwca cztery czuję
      daje dane dać dom dr drodze drogi drugi działa działania długo europy fakt firmy gdzieś godzin
      godziny gra grudnia grupa gry góry głównie historia http idzie ii imię inaczej informacje inni
      inny innym innymi istnieje iść iż jaka jakim jakoś jaką jednocześnie jutro każda każdej kim
      klasy kobieta kocham kogo kolejne kolejny kościoła kraj książki kultury kwietnia la lecz
      liczba listopada lubię lutego macie mama marca małe mało media miasto miałem miało mieli
      miesięcy mieszkańców mieście minut mną mocno mogli moich moją momencie możliwe możliwości
      musimy musisz muszą mógł mówią mówiąc mówić mówię najlepiej najpierw nami następnie nasza
      naszego naszej naszym niektórych nocy nowa nowego nowej nowych nowym obok ochrony oczy okazji
      organizacji osoba ostatni oto oznacza pamiętam pana panie państwo października pieniędzy
      pierwsza pierwszej pierwszym pis pisze podoba podobnie podstawie pokoju polskich polskie
      polskiego polskiej pomiędzy pomoc pomysł pomóc poprzez postaci powinna powinno praca
      prawdopodobnie prezydent prezydenta problemy program projekt projektu przeciwko przede
      przepraszam przynajmniej pół rady ramach rano razu rodzaju rodzina rozwoju ruchu rząd różne sa
      same samego sami serio sieci skąd spraw sprawa sprawę stan stanu stać stało stronę stycznia
      sumie super szczególnie szczęście szkoda szkole takiej taką telefon terenie tez trudno trzech
      twoja twój tymi tys tysięcy tzw udało ulicy ustawy walki warszawa warszawie warto wcale
      wczoraj wiadomości widać wobec wody wojny września wszystkiego wy wyniki wystarczy względu
      władzy xd zaczyna zależy zanim zarówno zdjęć zdrowia zgodnie ziemi zjednoczonych zmiany
      zmienić znajduje znam zobaczyć zostanie zostać zrobił zupełnie zwłaszcza zł śmierć źle żadnych
      żyć
  triples:
    5: >-
      _po _pr _za ani ch_ dzi ia_ ie_ nie owa prz rze
    6: >-
      _do _ko _ma _mi _na _ni _od _pa _ro _sp _st _sz _wi _wy ach acj ają aln ami awi ać_ ał_ cie
      cze czn czy ego ej_ em_ eni go_ ien ier je_ ją_ jąc ka_ ki_ kie li_ mi_ mie na_ ne_ nia ny_
      nyc odz ost owi pod pra pro rzy ski sta wan wie ych ym_ zen zie ów_ ła_ ści
    7: >-
      _ba _bi _bo _br _ch _ci _cz _da _de _dz _go _gr _in _ja _je _ka _kr _ku _le _li _me _mo _no
      _ob _op _os _pi _ra _re _sa _se _si _sk _sł _ta _te _tr _wa _wo _ws _zd _zn _zw acz ada adz
      akt ale ali am_ ana ane ano any ara art arz ast asz ate aty awa ała ałe ało bie bra ca_ ce_
      cen cha cho ci_ cia cja cji cy_ cza czo da_ dan dni dow dy_ ech eci ecz edz ejs ek_ ele eli
      ent er_ era erz est esz gra hod iad iał ich icz iec ied ieg iej iel iem ies ii_ ika ina ini
      ion ist iu_ ić_ ił_ ja_ ji_ ję_ kar kaz kol kom kon kow ku_ ków kę_ le_ lic lne lni lny mar
      men mia min mow my_ nac naj nal neg nej ni_ nic nik niu no_ now noś nte nym ną_ obi ocz oda
      odn ole oli omi on_ ona one oni ony ora orz osi osz owe owo owy ośc ość pie pis pol pom por
      pos pot pow poz pre ra_ rac rad ran raw res rob rod ron ros row roz ry_ sie ska sow spo spr
      ste sto str stw sty sz_ sza szc sze szk szy ta_ tan tar taw tem ter tni tor tow tra trz tu_
      tur two ty_ tyc tów ucz uje ują usz wa_ wal war wać wał we_ wia wni wo_ wy_ wyc wyk wym wys
      ycz yst ywa yć_ za_ zac zaj zam zan zap zas zcz ze_ zec zed zek zes zia zna zne zni zny zon
      zy_ zyc zym zyn zys zył zą_ ąc_ ące ący ład łam łem ło_ ły_ świ ść_
    8: >-
      _ak _al _an _ar _au _be _bl _bu _by _ca _ce _co _dr _du _dy _ek _el _fa _fi _fo _fr _ga _ge
      _gł _ha _hi _ho _id _ki _kl _la _lo _lu _mu _oc _og _ok _or _ot _pe _pl _pu _pł _ry _rz _ró
      _so _su _sy _to _tw _ty _uc _ud _uk _um _ur _us _uz _we _wp _wr _wz _wł _zb _ze _zg _zi _zm
      _zo _zr _zł _ła _św _ży abi aci ad_ adn ado ady afi aga agr aj_ aje aka aki ako al_ ala ama
      ame amo amy an_ anc and ang ank ans ant api apo arc ard are ari ark arn aro ars ary aso at_
      ata atk ato atr atu aut awd awn awo aza ały ańs aża ban bez bio bli bow bro bud by_ che chi
      chn cią cje cję cki cow cyc cyj czk czu czą czę ców cą_ daj dal dam dar dat daw dał dem den
      der dia dno dob dok dom dos dpo dro du_ dza dze dzą edn edy ega eka eko eks ekt el_ ela eln
      emi emy en_ enc ene enn epr erd ere eri ern ero ers erw ery esi eta etn ety ewa ewi ewn eze
      ełn eń_ for ga_ gan gen gie glą god gor gro gło han how iac iaj ial iam ian iar iat ice icy
      ide iek iet iew iez ik_ iki ili im_ in_ ing int ior iow isa isk isz ią_ iąg iąz ię_ ięc ięk
      ięt iła iśm jak jed jem jes jne jny jsk jsz kac kal kam kan kat kcj kic kim kla ko_ koc kor
      kos koń kra kre kry ksz kto ktu kty kuj kup kur ką_ kła la_ lac lan lar las lec leg lek lem
      len leż lik lin lis lit liw liz liś log lon low lsk lu_ ląd ma_ mac mag mal man mat mer mic
      mis mni moc mon mor mu_ myś mów nad nam nan nap nar nas nat naw nał ncj nda ner ng_ nio nis
      niz nię nki nny nos nst nt_ nta ntr nty nu_ oba obo obr oby och odd ode odk odo odp odu odw
      ogi ogr oje oka oko okr oku ola oln olo om_ oma ome omn omo ono ons ont opa opi opo opr or_
      ore org orm oro ort ory osk oso osł ote otn oto otr otw oty own ows ozw ońc oży pad pan par
      pat per peł pla poc poj pok pon pop poł pół pła raf raj rak ral ram ras rat raz rał raż rcz
      rdz rea rek rem ren rez rga ria rma rni roc rol rom rop rsk rsz rty ru_ rwa rys ryt ryw rza
      rzu rzą rów róż sam san sek ser sia się sko sku spa spe spó stu stę sy_ szt szu sła sło słu
      tac taj tak tal tam tat tał te_ tec tek tel tka tki tko tne to_ tro tru tuj twa twi tyk tyw
      tęp ual uch uci udn udo udz uka umi uni unk ura uro urz ust uwa uży wad wat waż wcz weg wej
      wer wi_ wic wid wil win wis wią wię wne wny wod woj wol wor wsk wsp wst wsz wyb wyd wyp wą_
      yci yda yjn yka yko yli yma ymi yna yni ysk ysz yta ytu yty ywi ywn ył_ yła yśl zab zad zag
      zak zal zar zaw zał zeb zeg zej zem zer zew zeń zi_ zić ził zka zki zko zmi zos zow zro zuc
      zuj zwa zwi zwo zyj zyk zyt zyw zyć ząc ząd zę_ zło ącz ąda ęci ędz łac łod łos łow łoż łąc
      ńcz ńsk ńst śmy śni żen żni żon ższ
"pt":
  words:
    3: >-
      de
    4: >-
      da do em não para que um
    5: >-
      as com como eu mais na no os por se uma
    6: >-
      ainda ao aqui até bem das dia dos ela ele está fazer foi isso já mas me mesmo meu minha muito
      nos ou pela pelo pessoas pode quando ser seu sobre sua são só também te tem ter tudo vai você
    7: >-
      acho agora alguém ano anos antes aos apenas assim bom brasil cada casa cidade coisa coisas
      contra dar depois desde deus dias diz dois durante eles entre então era essa esse esta estado
      este estou estão falar faz foram forma grande hoje há ir la lá maior melhor menos mim mundo
      nada nas nem nome nossa novo nunca nós onde outro outros parte porque pra primeiro qual
      qualquer quem quer quero sabe sei seja sem sempre sendo será seus sim sou suas tempo tenho the
      tinha to todo todos trabalho tão ver vez vida vou às
    8: >-
      acordo ajuda ajudar algo algum alguma algumas alguns além amigo amigos amor and apesar após
      aquele atenção através atrás aí base boa brasileira brasileiro cabeça cara caso causa centro
      cerca certo chegar cinco claro começou comigo conta corpo crianças dados deixa deixar dela
      dele deles demais dentro desenvolvimento dessa desse desta deste deu deve diferentes difícil
      dinheiro direito disse disso dizer duas dá elas embora empresa enquanto entanto equipe eram
      escola especial essas esses estados estamos estar estava estes ex exemplo existe fala falando
      falta família favor fazendo feira feito feliz fez fica ficar ficou filho filme fim final for
      fora força fosse foto fotos frente fui futebol gente geral gosto governo grandes grupo guerra
      havia história homem homens hora horas importante in informações internacional internet início
      isto janeiro jogo lado lei lhe livro lo local logo los lugar maioria mal maneira manhã medo
      meio merda meses mesma meus mil milhões momento morte muita muitas muitos mulher mulheres mãe
      mão mês música nacional nenhum nesse neste ninguém noite norte nosso nossos nova num numa
      número of olha outra outras pai papel parece partir passado passar paulo paz país pelas pelos
      pensar pessoa pessoal podem poder poderia pois polícia política ponto pontos população porém
      posso possível pouco povo precisa preciso presidente primeira problema problemas processo
      programa projeto próprio público quais quanto quase quatro queria quiser real realmente rede
      região relação rio rua saber sair saúde segunda segundo segurança semana seria sido sistema
      site sob social somos sul série tal talvez tanto tarde temos tenha terra teve tipo toda todas
      três tu twitter têm unidos universidade usar uso vamos veja vem verdade vezes vi vocês volta
      várias vários vão vídeo água área última último
    9: >-
      abaixo abril acabou acesso acha achei acima acontece aconteceu acredito agosto ah ali alto
      amanhã amo américa apoio aquela aqueles ar arte artigo assunto atual ação baixo bastante
      caminho campo capital carro casos central certeza chamado chega chegou cidades cima civil
      colocar começar comprar comum comunidade conhecer conseguir conselho consigo construção
      continuar controle copa coração criança criar cultura daqui decisão defesa devem deveria
      devido dezembro diferente direitos dizendo edição educação empresas encontrar encontro energia
      entrar errado espaço espero estas estavam evento existem facebook fato fazem faça federal
      festa fevereiro filha filhos fiz forte futuro fácil gosta grupos houve ia idade ideia igreja
      imagem incluindo informação inglês irmão irá jeito jesus jogos josé jovem joão julho junho
      junto justiça legal ler levar linha lista livre livros longe longo luta luz língua maio
      maiores manter maria março melhores membros mensagem militar minhas minutos modo mostrar
      movimento mudar mundial nenhuma nessa nesta nossas novamente novas novembro novos nível
      objetivo obra obrigada obrigado oficial oi olhar olhos on ontem ordem organização outubro
      ouvir pais palavra palavras parar participação partido passa passou países pedir pena perder
      pergunta perto período plano podemos porto portugal português posição possui presente
      principais principal principalmente produção professor prova própria próximo página pública
      quarto querem questão respeito resultado sabia sala seguinte seguir seis senhor sentido sentir
      serviço serviços setembro sexo si significa sinto situação sociais sociedade somente sucesso
      super sério tecnologia tendo tentar teria teu texto time tirar tomar total trabalhar tradução
      tua tv uns usando vale valor vejo via vista visto viu viver vivo voltar vontade voz vê áreas
      época única único
  triples:
    5: >-
      _co _de _re ada ado ar_ as_ con da_ do_ ent es_ ia_ nte os_ te_ ão_
    6: >-
      _ca _di _en _es _ex _in _ma _mo _pa _pe _po _pr _se _su _tr ade al_ ali am_ ame and ant ara
      açã ca_ car cia com dad das de_ des dor dos em_ end er_ era est ica ico ida ido ina io_ ion
      ira is_ ist ita men mos na_ nci ndo nta nto ont ora ou_ par per pre pro que ra_ rad ram ran
      rec res ria sta sti str ta_ tad tar ter tes tic to_ tos tra ção ões
    7: >-
      _ab _ac _ad _ag _al _am _an _ap _ar _as _at _au _ba _be _bo _br _ce _ch _ci _cr _cu _da _do
      _el _em _fa _fe _fi _fo _fr _fu _ga _ge _go _gr _ha _ho _im _ju _la _le _li _lo _me _mi _na
      _ne _no _pi _qu _ra _ro _sa _si _so _ta _te _to _va _ve _vi aci age ais ala ale ama amo an_
      ana anc ani ano ans apa ard are ari arr art ass ast ata ate ati ato atr ava açõ ber bra bri
      cad cal cam can cas ce_ cen cer ces cha che cid cio co_ col cor cos cre cri cul dem den der
      dia dic dis ece eci eco edi ega egu ei_ eir eit el_ ela ele emo ena enc ens ere eri erm err
      ers ert esc ese esp ess eta ete eti eu_ eve exp fer fic for gad gan gar gen gra gue ha_ ho_
      iad ian ias ici ide ifi ili ima ime imp inc ind ine ing inh ino ins int ios ir_ iro iti ito
      iva ive ivo iza la_ lad lan lar lha lia lic lid lin lis liz lo_ ma_ mad man mar mer min mo_
      mor mpa mpr nad nal nas nce nco nda nde ndi ne_ ng_ nha nho nic no_ nst nti ntr oca ola olo
      ome omp on_ ona ond ons or_ ord ore ori orm orr ort ost pen por pos pri qui rar ras rat raç
      re_ reg rei rem ren rep ret rev ric rid rin rio rit rma ro_ ros rra rre rta rti sa_ sco se_
      sen ser sin so_ spe ssa sse ssi ste sto tal tam tan tas tem ten tid tin tiv tor tou tre tri
      tro tur ula ura ust va_ vel ven ver vid vis vo_ ári çõe ênc
    8: >-
      _af _av _bi _bl _bu _cl _du _ed _ev _fl _gu _he _hi _id _ir _is _ja _jo _lu _mu _ob _oc _op
      _or _pl _pu _ri _ru _sh _st _ti _tu _un _vo aba abe abi abo abr aca ace ach aco act adi afi
      aga agi ago agr agu aix ald alh alm alo alt amb ami amp ane ang anh anç ape apo apr aqu arc
      arg arm aro ará asc atu aus aut ave avi aze aça bai bal ban bar bas bat bel ben bil bli bol
      bor bre cab cap cat caç ceb ced cei cel chi cho cie cin cip cis cit ck_ cla clu cou cup cur
      cut dam dan dar dec def dei del dep det dev did dif din dio dir dit div duz ead eal ear eca
      ect ecu eda ede edo een efe efi egi ego egr eia eis eja elh eli ell elo ema emb eme emi emp
      en_ ene eng enh eni eno env enç epa equ erc erd erg ern ero erv esa esi esq eto etr eva evi
      evo exi ext ey_ fal fei fia fil fin fir fra fre fun ga_ gam gas ge_ gem ger gia gic gin go_
      gos gre gua gui gul gur had ham han har has hec hei her hor hos ial iam iar ibe ibi ibu ice
      idi ie_ ien iga igi ign igo il_ ila ile ilh ill im_ imi imo in_ inf ini inv ipa iqu ire iri
      irm isa isc isi ism isp iss ite itu iu_ ivi ixa içã lam las lat laç le_ lec leg lei lem len
      ler les let lev lhe lho lig lim lit lme loc log lor los lou lta mac mag mal mas mat mba mbi
      mbr me_ med mel mes met mic mid mil mis mit mod mon mpe mpl mpo mul mun nam nan nar nat nca
      nch nd_ nec ner nes nfi nga nge ngu nhe nia nim nio nis nit nom nor nos not nqu ns_ nsa nse
      nsi nso nsu nt_ nve nvi nvo nár nça obr oci oco ocu ode oga ogi ogr ole olh oli olt olv oma
      omb omi omo onc one onf ong onh oni ono onv ope opo org orn oro osa osi oso oss ota ote oti
      oto our ova ove ovi pag pal pan pas pat pec ped pes pet pin pir pla ple pli plo pol pon pra
      pul qua rac rag rai ral rav rca rce rci rda rde rdi rea red ree ref rel rga rgu rib rie rig
      rim ris riz rme rmi rmo rna roc rod rol rom ron rop rot rou rov rqu rri rro rs_ rso rte rto
      rva ry_ rá_ rão sab sad sal sam san sar sas sca sce sci scr scu seg sem ses sic sid sim sio
      sis sit siv smo sol son sor sos sou spa spi spo squ sso stu sub sup sur sus são tac tat tav
      taç tec tei tel tif til tim tio tir tis tit tom ton tru tua tár tór uad ual uar uca uda udi
      ue_ uei uen uer ues uid uin uir uis ulo ult uma ume umi unc und uni unt upe uro us_ usa uta
      uti uto uzi vad val vam van var vas ve_ vei ves via vin viv vol vos za_ zad zar zaç áti áve
      ça_ çad ço_ éri íci íve óri ôni
"ro":
  words:
    3: >-
      de
    4: >-
      cu din la pe să în și
    5: >-
      al am au ca care ce că este fost mai nu pentru se un
    6: >-
      ale ar are cum când dacă dar despre după era fi iar in le lui mult ne poate prin sa sau si
      sunt va
    7: >-
      această acest acum ai aici alte ani anul apoi asemenea asta astfel atunci atât avea avut așa
      bine cea ceea cei cel cele ceva chiar cât către decât dintre doar două ea ei el eu face fel
      fie fiecare fiind foarte făcut fără loc lor lucru mare mi multe mă nici noi nou numele orice
      parte peste pot precum prima putea puțin până românia spre spune sub te timp timpul toate tot
      trebuie trei unde unei unui unul vezi vor vă zi îi îl într între
    8: >-
      acasă aceasta aceea același acesta aceste acestea acestei acolo adevărat adică află ajunge
      ajuns ales altă alături an anului aprilie aproape aproximativ apă arată asupra august avem
      având azi aș ați bani baza bucurești bun bune bună cadrul casa cauza caz cazul celor centrul
      cinci cine cineva cluj conform copii cred câte câteva da daca dat data date dată decembrie
      deci deja deoarece departe destul devenit deși diferite dintr doi doua drept duce dumnezeu
      echipa ele erau etc europa european exemplu există ești fac faci facă familia fapt faptul fața
      față fiul funcție general greu ia ianuarie ii important inclusiv ioan iulie iunie john jos
      județul limba locul luat lucruri lume lumea luni lângă marea mari martie mea meu mic mici
      mihai milioane mine minute mod moldova moment mulți murit național naționale națională nevoie
      niciodată nimeni nimic niște noastre noastră noiembrie nostru nouă nr numai nume numărul
      oameni oamenii octombrie om omul ora oraș ore ori pare partea patru perioada perioadă persoane
      poți prea prezent primit primul printre probabil probleme punct pune pus putem puteți
      reprezintă român români româniei română sale scris septembrie simplu site special spun spus
      stat suntem sus său ta tatăl the tine tip toată totul toți trebui trecut tu târziu tău ul
      ultima una unele unor urma urmă ușor vedea vedere vei venit viața viață vine voi vom vorba
      vrea văzut zile ziua zona îmi împotriva împreună înainte început încă înseamnă însă își îți
      știu ți
    9: >-
      abia acea aceeași acel acestor acestora acestui acestuia aceștia acord activitate activitatea
      aduce adus aer afaceri afara afară afla aflat aibă ajuta ajutor ajutorul ajută alexandru alt
      altele altfel andrei anii anume apa apare apărut artă asa astăzi aveți banii bază biserica
      bisericii brașov buna bărbat cale calitate cam camera cand cap carte cartea casă celui
      chișinău ci clar compania complet consiliul copiii copil copilul creat cultural cunoscut
      curtea cărți dan datorită dau david dea declarat devine dezvoltarea direct director diverse
      doilea dolari domeniul domnul dr dreptul drum drumul du dumneavoastră dupa dus dvs dă eram
      euro europeană europene evenimente exact exista facem familie fata februarie felul femei
      femeie fii fiica film filme final folosit forma formă fratele frumos funcția genul george
      germania gheorghe grup guvernul găsi găsit iași ideea ieri il imagini imediat importante
      informații inima internațional internaționale intr intrat ion istoria istorie joc jumătate
      jurul km lansat lea legătură liber lista local locale locuri lua lucrurile lucrări luna luptă
      ma majoritatea mama maria mediu mele membru mereu merge metri michael mică moartea momentul
      mondial motiv multă muncă măcar naturale new nicio niciun nicolae nivel nivelul noapte nord
      noua noul noștri număr născut oamenilor obicei ochii odată of oficial orașul orașului
      participat perfect persoană pierdut place plan plus politic politice politică posibil potrivit
      povestea prezintă președinte președintele primele principal printr privește privind privire
      problema problemă produs produse public publicat publice publică pur puterea puternic putut
      pământ realizat repede republica respectiv reușit rolul române românească românesc românești
      rusia rămas rămâne rău război schimb scopul scrie scurt seama seara serie sex sfântul
      sfârșitul sigur siguranță singur singură sistem sistemul social soția statele statul statului
      studii sua succes sud săi săptămâni tale tare telefon timișoara tocmai total totodată totuși
      trece tuturor tv ultimul ului uneori unii unite universitatea uri urmare următoarele vechi
      veți video vieții vin vreau vrei vreme vreo văd york zis zonă începe începutul începând încât
      întotdeauna întreaga întâlnire întâmplă șase școala știe țara țară ține țări țării
  triples:
    5: >-
      _co _pr are ea_ ii_ le_ or_ re_ rea te_ ul_
    6: >-
      _ca _de _di _in _ma _mi _pa _po _re _se _st _su _tr _în ale ali at_ ate ată ați ce_ com con
      că_ ei_ ele ent ere eri est ia_ ica ici ie_ ile ilo ina ine int ion ist it_ ita lor lui men
      ne_ nta nte ori par per pre pro rat ri_ rii ril rul sta sti str ta_ tat tel ter tic tor tra
      tul tur tă_ ui_ ulu uri ări ți_ ții
    7: >-
      _ac _ad _al _am _an _ap _ar _as _at _au _ba _be _bo _br _bu _ce _ch _ci _cl _cr _cu _că _da
      _do _du _el _ex _fa _fe _fi _fo _fr _fu _ga _ge _gr _im _ju _la _le _li _lo _lu _me _mo _mu
      _na _ne _no _or _pe _pi _pl _pu _pă _ra _ro _ră _sa _sc _si _so _sp _ta _te _un _ur _va _ve
      _vi _vo _îm abi act al_ ala alu ală ame an_ ana and ane ani ans ant anu ar_ ara ari art ară
      asc ase ast ata ati ato atu ază bil ca_ cal can car cat cen cer che chi ci_ cia cit col cor
      cre cri cti ctu cul cur cți dat dec den dep der des dic din dis duc eaz eci ect ecu edi egi
      eli elo ene eni enț er_ era ers esc eta ete exp eze eșt eți fer fic for gen ger gra ial ian
      iat ic_ ice ică ide iei ien ier ifi iil ili ime imi imp in_ inc ind ing ini ins inu inț ire
      iri ite iti ito itu ită iu_ iul iun ive iza iți la_ lan lar lat leg lic lin lit liz log lul
      lă_ man mar mat min mit mon mpl mul mân na_ nal nar nat nce nd_ nda nde ndi ndu nea ner ni_
      nic nii nit nst nt_ nti ntr ntu nul nă_ nța nțe nți oar oas ocu oli olo omp on_ ona oni ons
      ont ora ore orm ort oru ost pla pli por pri pun păr ra_ rac ral ran rar raț rec reg rel ren
      rep res rez ria ric rie rim rin ris rit rma rti ră_ sc_ scu scă se_ ser spe ste sul să_ tal
      tan tar tea ten ti_ tim tin tit tiv toa tre tri tru tăț ula ult une uni ura ură ven ver vin
      zat ze_ ză_ ând înc înt ăto ăți ște ști ța_ ția ție țin țio ță_
    8: >-
      _ab _af _ag _av _bi _bl _bă _câ _dr _ec _ed _em _en _ev _fl _go _gu _ha _he _ho _ie _ja _jo
      _mă _ni _nu _ob _oc _op _ri _ru _să _ti _to _tu aca acc ace aci aco acu acț ada ade adi adu
      afi age agi ain aju alt am_ ama ami amp anc ang ană anț apa apo apr apt arc ard arh arm aru
      asa asi asă atr au_ aut ava ave avi azi așt bal ban bar bat bel ber bin bli bor bra bri buc
      bun bur cam cap cas caț cce cea cel cep ces cet cie cii cil cin cip ciu cla cli coa cop cra
      cta cte cto cu_ cui cum cun cup cut cân căl căr căt da_ dar de_ dea del dem dez dia die dif
      dit dom don dor dra dre du_ dul dur dă_ eal eam ean eas eat eau eca ece ech eco ecț eda ede
      efe efi ega ege el_ ela elu em_ ema eme emi emn emo en_ ena end ens enu epa epr ept epu erc
      erg erm ern ero ert eru erv eră es_ esa ese esi esp et_ eti etr etu etă eva eve evi ext ey_
      ez_ ezi fac fec fil fin fra fun ga_ gan gar gat ge_ ghe ghi gic gie gin gre gur găt her iar
      ibi ico ict icu iec iet iga igi il_ ila ilă im_ ima imb inf ino inv ină ioa ior ipa ira is_
      isc ise isi ism isp iv_ iva ivi ivă izi ișt las lea lec lel lem len ler les let li_ lia lie
      lim lip lis loc lon lta luc lun ma_ mag me_ med mel mer mes met mic mil mir mis mna mod mor
      mpa mpe mpi mpo mpr mpu mun mur mă_ măr naț nca nch nci ndr nec nel nes net ng_ nge nia nie
      nil nim nis niț nor ns_ nse nsi nsu nto ntă num nun nve nță oan obi oca oci odu ofe ofi ogi
      ogr ola ole olu oma ome omi omo omu onc ond one onf ono onu ope opi opo opu ord org os_ ose
      osi ota ote oti oto ova ove ovi ozi oți pan pas pat pec pen pet pic pie pir pit ple plo pol
      pon pos poz pra pta pul pur pus put rad raf rag ram ras rca rce rci rcu red ref rei rem ret
      rev reș reț rga rge rgi rib rig rio riu riv riz rme rmi rna rne rni roa roc rod rof rom ron
      rop ros rot rov rt_ rta rte rtu ru_ ruc rum run rup rân răs rți sa_ sal sar sat sca sch sco
      scr sea sec sel sem sen sim sin sit siu sol son spa spi spo spu st_ sto stu stă sub sup sur
      sus săr tab tac taț tec tei tem tes tez tia tie tig tii til tir tis ton tro tră tua tud tui
      tân tăr ual ubl uce uci ude udi uit ule uma ume umi una unc und ung uno unt ună upe ure urg
      urm urn urs us_ use ust ut_ uta ute uti uto utu ută uși uți va_ val van var vat ve_ ves vit
      viz vol vor vă_ za_ zar zi_ zit ânt împ înd îns ăm_ ăra ătu și_ țe_ ței țel țil țiu
"sk":
  words:
    4: >-
      je na sa
    5: >-
      aj ako ale do si som to že
    6: >-
      aby ak alebo až bol bola bolo bude by byť ich jeho jej keď ktorá ktoré ktorý len má nie od po
      pre pri roku sme so sú tak už veľmi vo vám za čo
    7: >-
      ani asi bez boli deň dnes ešte ho iba ide ja jeden ju každý kde ktorej ktorú lebo ma mal mali
      mať medzi mi miesto možno mu mám môže nad najmä niečo no nám nás pod podľa potom pozri počas
      pred preto pretože proti práve rokov spolu ste stále svoje takže tam teda tejto ten tento
      teraz tie tiež toho tom tomu toto tu tým veľa viac vás vďaka však všetko všetky vždy zo čas
      časti či ľudí
    8: >-
      aké aspoň bratislava bratislave budem budeme budete budú celkom celý ceny cez chce chcem
      chcete dať deti dieťa dlho dobe dobre dobré dobrý dokonca dom doma domov domu dostal dosť
      druhej druhý dva dve dvoch dá dôležité dňa hlavne hneď hodín hovorí hry im inak iné iných
      jedna jedno jednoducho jednu jedného jedným john keby kedy keďže km kto ktorom ktorého ktorí
      ktorých ktorým ku kvôli kým lepšie majú mala meno mesta meste mesto mieste minút množstvo
      mohli mohol moje možné musí my myslím máme máte môj môžeme môžete môžu mňa nachádza najlepšie
      nakoniec naozaj napr napriek napríklad naše nebude neho nej nemá neskôr neviem new než nich
      niekedy niekoľko niekto niektoré niektorých nikdy nimi nič nové nový nájsť následne náš ním
      obce oblasti obsahuje okolo okrem on opäť otec patrí peniaze pocit pokiaľ pomocou postupne
      povedal povedať počet pravdepodobne predovšetkým presne prečo priamo pričom problém problémy
      prvé prvý práce prácu príliš prípade pár rada raz republiky resp robiť rok roka rokoch roky
      rád rámci rôzne rôznych rýchlo samozrejme seba sebe sebou skupiny skutočne skôr slovenska
      slovenskej slovensko slovensku smrti spoločnosti spoločnosť správne spôsob sr strane strany
      stránke svet sveta svete svoj svojej svojho svojich svoju syn systém sám súčasnosti súčasťou
      takmer taktiež takto také tej telo the ti tieto tohto tomto tri troch trochu tzv tá táto tú
      túto tých týchto týmto určite vaše veci veľké veľký vidieť vlastne vrátane vtedy vy váš vôbec
      výsledky všetci všetkých zatiaľ začiatku znamená základe zároveň áno ísť úplne čase často času
      časť človek čím číslo ďalej ďalšie ďalší ďalších ľudia ňom školy ženy žiadne život života
    9: >-
      akoby aký and auto avšak boh buď byt cca celej celé celú cena centrum cenu cesta ceste cestu
      cesty chcel chcela chceli chceme chcú cieľom dal dcéra de dni dní doby dostala dostali dostať
      dvere európe európskej európy existuje fakt film funguje funkcie ha hoci hodiny hra hrať ii in
      informácie iného iný jednej jednotlivých ján júna každého každú kniha knihy konca konci
      konečne koľko košice krajiny krajín krát kráľ loď malo malá malé malý matka menej mesiac
      mesiacov metrov michael miest miesta mimo minulosti mm mne mnoho mnohých moc model mohla moja
      možnosť musia musím musíte muži mužov môcť môžem najlepší najprv najskôr najviac nami naša
      našej našich našu ne nebol nebola nebolo nech nejaké nejaký nemali nemám nemôže niekoľkých
      nielen nikto noc noci novej novembra nová nového nových národnej názov názvom nášho obci
      obdobie období obec oboch obyvateľov ochrany of okolí októbra organizácie ostatné osôb oveľa
      oči patria pekne peter podarilo podobne pomerne pomoc pomôcť poriadku použiť používa pozrieť
      pracovať predsa predstavuje predtým približne priebehu prišiel program projekt prostredníctvom
      prosím prvej prvom prvá prvého práca práci práva právo príbeh príde prípadne pán radi rady
      radšej robí rodina rodiny rokmi rovnako rozdiel ruky ráno sama sem septembra skoro skupina
      skutočnosti slovenská slovenského slovenský slovenských slovo slová služby smerom spojené
      spoločne správu správy späť stal stalo stav stačí stať stojí storočia stretnutie stránky super
      sv svojim svojom svojou systému súťaže taká taký toľko treba tv ty typ typu tí tím týždeň
      urobiť usa vašej vašu vec vecí vedie vedieť veku večer veď veľkej veľkosť veľká viacerých vie
      viem vieme viete vlasy vlády vody von voči vplyv vrátil vyzerá vzhľadom vzniku vášho väčšina
      väčšinou výkon výrazne výške všetkým you zase začal začala začali začať začína zmeniť zmysle
      znova znovu známe zomrel zoznam základné zákon úlohu území činnosti činnosť členov človeka
      ďakujem ľuďom ňou ňu škola škole štyri štátu ťa ťažké žien žije živote
  triples:
    5: >-
      _po _pr ch_ ie_ om_
    6: >-
      _ch _do _ko _ma _na _ne _ob _ro _sp _st _vy _vý _za al_ ali ani ať_ ej_ eni est ho_ ia_ ick
      iť_ ka_ kon ku_ ky_ la_ li_ mi_ ne_ nej nie ná_ né_ ný_ ost ou_ ov_ ova pre pri rov sta sti
      str te_ val van ého ých
    7: >-
      _ba _be _bo _br _ce _de _di _dr _ho _hr _in _ja _je _ka _kr _le _li _me _mi _mo _ni _no _ná
      _od _op _os _pa _pe _pl _ra _re _sa _se _sk _sl _sv _sú _ta _te _tr _ve _vi _vo _vz _zv _zá
      _št _ži ach ada ade adi adn ado ajú akt ala alo ame ami ané aný ast ate ati ave avi bra ca_
      ce_ cha cho chá ci_ cia cie cké cký cov de_ del den die dne dno dob dom dos dov du_ dy_ dza
      ech edn edo eho ekt el_ ele eli eme ene ent ená ené ení ený er_ era eri ern hla hod hor hov
      hra iad iel ier ies il_ ila ili ilo ist ite iu_ je_ jed jú_ júc ke_ kej kla ko_ kol kom kov
      ká_ ké_ ký_ kýc lad las le_ len lie lne lo_ lov me_ men mer mie mu_ na_ naj nen nia nic nik
      nom nos nou nov nsk nu_ ny_ néh ní_ ník ním nú_ nýc ným obn och odn odo ok_ oko oli olo on_
      ori oro osť ove ovi ovn ovo ové ový očn pod pok pol pom por pos pov poz pra pro prá prí ra_
      rad ran rat rav re_ red ren res ria rie rob rod rom roz ry_ ráv ske sko sku ský sle slo spo
      spr ste stn sto stu stv sť_ ta_ tan tav ten ter teľ ti_ tic tne tom tor tov tra tre tri tro
      trá tu_ tvo ty_ uje ujú va_ vať ved ven ver vie vo_ vod vor vé_ ych zna ách áci ádz áln áva
      ím_ ým_ čen šie
    8: >-
      _ak _al _an _ar _au _bi _bl _bu _ca _ci _da _du _dv _dô _el _ex _fa _fi _fo _fr _fu _ge _gr
      _ha _he _hl _hu _kl _ku _la _lo _ml _mu _oc _ok _or _ot _pi _pá _pô _ri _ru _sc _si _sm _sn
      _so _su _sy _ti _to _tu _tv _uk _um _ur _us _uv _va _vl _vr _zd _zl _zm _zn _zo _zr _ús _ča
      _če _či _ľu _šp aci aco ad_ adu aho ajn ajs ako ale am_ ama amo an_ ana anc and ane ano ans
      ant aná aní ara ard are ari aro art as_ asi asn atk atn ato atr atí aut ava avn avo avu azn
      ačn ba_ bal ben ber bez bie bil bli boj bor bu_ bud by_ cel cen ces chl chr chu chy cii ciu
      ciá cke cky da_ daj dal dan dar der dia dil din dis div dli dni dné dný dok dol dop dpo dra
      dre dro drž dst dvo dáv ebe ec_ eck eda ede edi eds ejš ek_ eko ela eln elo em_ emi en_ ena
      enc enk enn eno ens epo epr ere ero erv erá es_ esi esk eta ete eti eto etr eve ezp ečn eľo
      eži for gan gen gic gra ha_ hal han har her hol hro hrá hu_ hy_ hád hľa iac iah iam ian iar
      iat ica ice ich ici ide ied iek iem ien iet iev ii_ ika iko iká iln ina ine ing ini ino int
      inu iny iná ion is_ isk isl iti ito itu ivo iál ií_ ičk jav jaz jem jen jov jši jší kal kam
      kan kat kaz kci kor kos kou kra kre kri krá kto kéh kú_ kým lan lat lav led lek les let lia
      lic lik lin lis lit liv lny lom los lož lu_ ly_ lád láv ma_ mal man mar mat med mes met mic
      mil min mod mor mot mov my_ mys nal nam nan nap nas nav nač nce nci neb nec ned neh nem nep
      ner nes net nev nez neč ng_ ni_ nil nis nit niz nič nka no_ not nt_ nte nti nto nut nyc nál
      nám nár nás náv níc núť nšt obe obi obl obo obr oby ode odi odl odp ods odu oho oje oji ojo
      okr oku ol_ ola ole oma ome omi omn omo ona one oni ont oná opa opr or_ ora ore org orm orn
      ort oru osi osl osp ote otn oto otr otv ouž ovs ová ozh ozn ozo ozv oči oľn ože oži pad pan
      par pec per peč pie pis pla ple pln plá poc poh poj pon pop pot pou poč pus pís rac raj rak
      ral ram ras raz rch rea reb rec rej rek rel rep ret rev rez rga ri_ ric ril rin rip ris rit
      rne roj rok ros roč rsk rst ru_ rác rál rán rát rís sad sam sch se_ sed sen sia sie sil ska
      sky ská ské skú sla slu sob sov spe stá stí stú sve tak tal tar tat tec tel tia tie tik til
      tin tko tla tno tné tný to_ tok tol toč tru tsk tup tur tva tvr táv té_ tí_ tív túp túr tý_
      uch udo ume uni us_ ust uto uži uží vaj var vat ve_ vej ves vet vi_ via vid vil vin vis vla
      vlá vne vno vní voj vol vom vov voľ vsk vu_ vy_ vyh vys vyš vá_ vý_ výc výs ym_ ysl yst zab
      zaj zal zam zas zen zho zlo zni zná zor zov zpe zác zák záv ám_ áme áno árn áro áto ávi ávn
      ích íci ík_ íka íko íma ín_ ína ísa íta íva ívn úce úci úča úť_ ými ýva čas čia čil čin čka
      čne čno čné čný čov čít ľad ľov šen ško šta ší_ ťaž žen žia žil žit živ žív
"sl":
  words:
    3: >-
      in je
    4: >-
      da ki na se so za
    5: >-
      bi bo iz kot lahko ne od pa po tako to tudi še
    6: >-
      ali bil bila bilo do ga jih jo kar ko leta med nekaj ni pri saj sem si smo ta tega tem ter več
      vse zaradi zelo če že
    7: >-
      ampak bili bodo bolj bomo boste brez dan danes del dela delo dobro druge drugi gre ima ime jim
      kaj kako ker kjer le let leto ljudi ljudje mesto mi mogoče mu naj najbolj nam nas niso ob pod
      poleg potem prav pred predvsem proti prvi samo seveda skupaj slovenije sloveniji sta ste
      strani svoje svojo te ti torej vam vas vedno veliko vendar vsi zato zdaj čas časa času
    8: >-
      bile biti bolezni bom celo delu dni dobil dolgo doma dovolj dr druga drugače drugega drugih
      drugim drugo države dva dve dveh eden en ena enega enkrat eno glede glej hitro imajo imamo
      imate imel imela imeli izmed ja jaz ji john kasneje katere katerega katerem kateri katerih
      katero kdaj kdo kljub kmalu koncu konec lepo leti letih letu ljubljana ljubljani maja malo
      manj me medtem meni mesta mestu mora morda močno nad najprej naprej naslov nato nazaj način
      naš naša naše nekatere nekateri nekaterih new nikoli nima nisem niti nič njegov njegova
      njegovo njih njim njimi nova nove novi novo npr obdobju obliki obstaja občina občine občini
      okoli on otroci otrok otroka oz oziroma oče pač področju pogosto pomembno pomeni pomoč ponovno
      popolnoma posebej pot poti pravi precej predsednik predstavlja prej preko preveč približno
      pride primer prve prvič prvo ravno različne različnih razvoj republike res sam sama sedaj
      sicer sin sistem skoraj skozi skupine slovenija slovenske slovenski slovenskih smrti spet
      sploh stoletja stran stvari sva svet sveta svetu svoj svojega svoji svojih takoj takrat tam
      teden teh tej temu težave težko tisti toda toliko treba treh tri tu tukaj umrl uporablja
      uporabljajo vaš vaše velik velika velja verjetno večina vode vprašanje vrste vsaj vsak vsebuje
      vseeno vseh vsem včasih zakaj začel začela začetku zda zdi zlasti čeprav čez člani človek šele
      št številne število štiri ženske živi življenja življenje
    9: >-
      aprila avgusta avto barve besede blizu bolje boljše boljši brat center cerkev dal daleč david
      decembra delovanja delovanje deluje denar denarja deset dne dober dobi dobila dobili dobra
      dobre dokler dom domov drug drugimi društva društvo družba družbe družina družine družino
      držav država državah državi državnega državni edini enako energije enostavno evropi film
      general george glasbe glavni hiša hiše hkrati hvala igra igre imam imeti itd jasno jezik
      jezika ju julija junija kakor kakšen kakšne kakšno katerim katerimi kaže kažejo kje km knjiga
      knjige koliko konca končal končno kraj kralj lastnosti letalo ljubezen marca maribor mati meri
      mest michael milijonov minut mislim mnogo moj moja moje morajo moral morali moramo morate more
      moč moči moški možnost možnosti nagrado nahaja najboljše najboljši največ največji namesto
      nami namreč naslednje naslednji naši našli našo nekdo nekoliko nihče nismo njega njegove
      njegovi njegovih njej njem njen njena njeno njihova njihove njihovo njo no nov novega novembra
      novih oba obdobje obeh običajno oblike območja območje območju občutek odgovor odlično okrog
      oktobra okviru omogoča organizacije oseb oseba osebe osebno ostal ostale ostali otroke oči
      očitno pesmi pet podatki podatkov podjetja podjetje podlagi podobno področja pol pomaga
      pomemben pomembna pomočjo posebno posledica postal postala postane poteka potrebno potrebuje
      povedal povsem pozneje počasi prava pravo pravzaprav preden preprosto priložnost primeru
      prišel prišli prišlo problem program projekt prostor prva prvega prvem prvih radi raje razen
      raziskave razlog resnično roke sami sebe sebi septembra seznam sina sistema skrbi skupina
      skupini skupino skupno skupnosti slabo sledi slovenska slovenskega slovenskem slovensko smeri
      smrt snovi spletna splošno stari stvar sv svetovni svetovno svojem svojim tak telesa telo the
      tisoč tiste tisto tokrat trenutno tretji uporaba uporabe uporabi uporabo ur ure uro uspelo
      vaši vašo velike veliki velikih vem ves večino večinoma večje večji večkrat vi videti vir
      visoko vključno vključuje vlada vlade vlogo voda vodi vodja vodo vojne vrata vrednosti vrnil
      vrst vrsti vrsto vsa vsako vsega vso všeč zadnje zadnji zadnjih zagotovo zakon zanima začeli
      začne zgodba zgodbo zgodi zgodilo znotraj zunaj zveze čemer čim čisto član članov človeka šest
      šola šole šoli šolo števila številka številnih žal želi želite živali življenju
  triples:
    5: >-
      _na _po _pr anj ih_ ja_ je_ jo_ na_ ne_ ni_ no_ pre ti_
    6: >-
      _de _do _iz _ka _ko _kr _ma _mo _ne _ob _od _ra _re _sp _st _te _za al_ ali aln ani ati avi
      cij del ega em_ en_ eni ga_ ija ijo il_ ili ite iti jen ka_ ke_ ki_ ko_ kov la_ li_ lja lje
      men mi_ neg nih nik nja nje nos nsk om_ ost ov_ ova pos pra pri pro ran rav raz red ske ski
      sta sti sto str te_ val van
    7: >-
      _ba _be _bo _br _ce _da _di _dr _gl _go _gr _in _ja _je _la _le _lo _me _mi _no _ok _op _os
      _pa _pe _pi _pl _ro _sa _se _si _sk _sl _so _ta _to _tr _up _us _va _ve _vi _vo _vr aci ada
      adi ah_ aja ajo ako ala ale alj alo ame ami an_ ana ane ano ans ari arj aro ast ate ava ave
      avl avn bol bra ca_ ce_ ci_ co_ da_ daj dal dar den dil dne dni dob dol dov dra dru ec_ eda
      ede edi edn eje ejo ek_ el_ ela ele eli elj elo emo ena ene enj eno ent er_ era eri ese est
      eta ete eti etn ev_ eva eve gan gla gle gov gra hod ica ice ici ide ije ijs ik_ ika iki iko
      ila iln ilo im_ imi imo ina ine ini ino ins ira isk ist ita itv iva ičn išk išč jal jan jav
      jem jev ji_ jsk ju_ keg kem kih kol kom kon kra kri ku_ lad lan las lav le_ led len let lic
      lik lin lit lji lju lne lni lno lo_ lov ma_ man mar mer met mo_ mor naj nal nam nap nar nas
      nav nem nic nil nim nji nju nov obi obl obr oda ode odi odn odo odp ogo oko ole oli olj olo
      oma ome on_ ona ora ore ori orn oro ose osl oto ove ovi ovn ovo oči pis pla pod pog pol pom
      por pot pov poz ra_ rad raj ral rat rej rem ren rep res rev rij ril ris rit rja rje rni rod
      roč rsk sed ska sko sla slo spo spr sre st_ ste stn stv ta_ tal tan tav tek tel ter tev til
      tič tne tni tno to_ top tor tov tra tre tri tro tva uje ust va_ var ve_ ved vel ven ver vet
      vi_ vil vin vit vlj vne vni vno vo_ vod vor zap zna če_ čen čil čin čne čni čno ški ško šče
      šči žen živ
    8: >-
      _ak _al _an _ar _av _bi _bl _ca _du _dv _ek _el _en _fa _fi _fo _fr _ga _ge _ha _hi _ho _hr
      _ig _im _is _jo _ju _ki _kl _ku _li _lj _ni _og _om _or _pu _ri _ru _sm _sr _su _sv _ti _tu
      _um _un _ur _uv _uč _vl _vp _vs _vz _zb _zd _zg _zm _zn _zv _ča _če _čl _št _že _ži abi ade
      adn ado aga ago aj_ aje aji ajn ajs aka ake akt alc am_ amo anc and ank ant api apo apr ar_
      ara ard are ark arn ars art ase asi asl asn at_ ata ato avo avt aza azi azn ače ači aša ašč
      ba_ bar be_ bel ben ber bi_ bil bit bla bli blj bne bni bno bo_ boj bor cel cen cev dan dat
      dav de_ dej di_ dij din dit dlo dna dnj dno do_ dok dom dos dpr drž dst du_ dvi edo eds ego
      eja ejš ekl eko eks ekt ema emb eme emi eml enc ens epo epr ere erj ern es_ esa esn et_ etj
      eto evi evn eza ezn eča eče eči eže eži for fra ge_ gen gij god gor gos got gre gro hra ial
      ic_ ico igr ij_ iji ike ile ima ime in_ inj int ion iri is_ isa isl iso ive ivi ivn ivo iza
      izb izd izg izi izk izo izp izr izv ič_ iča iče jaj jam jat jej jet jih jiv jni jst jub juč
      jša jše jši kak kal kam kan kar kat kaz kci kla kle kli klj kop kor kre kro kti kup lag lač
      lek lep les lij lil lič liš ljš lna log lom loč loš lož lsk lu_ mag mal mat me_ med mem mes
      mil min mis mlj mni mog mov moč msk mu_ nad nak nan nat nač naš nce nci nej nek ner nes net
      nev nij nin nit niz nič niš nom nst nta nte nti nu_ nčn oba obe obn obo odb odl odr ods oga
      ogi ogl ogr oja oje oji ojn oka okr ola oln omi omo oni ono onč opa ope opi opo opr or_ org
      orj orm ort osk ote oti otn otr ovr ozi ozn oča oče očn ošk ošt ože oži ožn pad pal pan par
      pel per pet ple plo pok pon pop poš pus rab rac rak ram ras rač raš raž re_ reb reg rek rel
      ret rez reč reš rga ri_ rib ric rid rih rik rim rin rip riv riz rič riš rma rna rne rno ro_
      rob rog roj rok rom ros rot rov rož rst rti ru_ ruž rža sa_ sam san seb sel sen ses sil skl
      skr sku sle sli slu sme sne sni sno sod sov spe sve taj tar tem ten tet tih tik tin tis tit
      tiv tna tol tom ton tru tu_ tur tve tvi tvo ubl ude udi ume una uni upo ure uče uči uži vaj
      vat ves vez več vic vid vij vir vla vna voj vol vra vst vto zad zah zak zal zan zas zav zde
      zdr zem zgo zij zma zni zor zpo zra zve zvo ča_ čaj čal čan čas čet čev či_ čit čna ša_ šal
      šan še_ ši_ šir ške šte šča žel žil žni
"sv":
  words:
    3: >-
      är
    4: >-
      att det en för har inte jag med och på som
    5: >-
      av de den du ett kan man men om ska så till var vi
    6: >-
      alla allt bara blir bra detta dig där då efter eller finns från få får går gör göra ha hade
      han hon hur här in ju kommer lite mer mig min mycket måste ni nu när också se sig skulle ta
      upp ut vad vara vill än även år över
    7: >-
      aldrig alltid andra annat barn behöver blev bli borde bort bättre dag del dem denna dessa din
      dom ens er fan fel fick folk fram första ge genom gick gjort gå gång hans hela helt hem idag
      igen ingen inget innan ja just kanske kom komma kunna känner mellan mina mitt mot människor
      många nej ner nog nya någon något några oss precis redan riktigt rätt samma sedan sen ser sin
      sina sitt själv svenska sverige säga säger sätt tack tar tid tror två tycker under utan varför
      varit varje verkligen vet vid vilket väl väldigt vår ändå åt
    8: >-
      all alls alltså annan annars använda använder bakom betyder bild bland blivit bor bäst bästa
      båda både bör börja började börjar dagar dagen dags deras dess dessutom dina direkt dit ditt
      dock dra därför död eftersom egen egentligen egna ej emot enda endast enkelt enligt exempel
      faktiskt fall fanns fast fler flera fortfarande fråga frågan frågor fyra fått först förstår
      försöker gamla ganska ger gillar gjorde god gott grund gäller gärna gången gånger gått
      göteborg haft hand handlar hej heller helst hemma henne hennes hitta hittar hjälp hjälpa honom
      hoppas hos händer hålla håller högre hör ibland ifrån igenom igår ihop inför inga inom
      intressant istället jo jobb jobba jobbar jobbet jävla klart kolla kul kunde kvar kvinna
      kvinnor känna känns köpa kör land landet ligger lika liten liv livet lägga länge längre lär
      lära läsa lätt långt låt låter mamma massa mat menar mest mindre minuter män namn ny nytt nära
      nästa nästan nån nåt of ofta okej olika ord par pengar per person personer plats polisen prata
      pratar problem runt sa sagt sak saker samt samtidigt sd senare senaste sett sex sista sitter
      själva skall skit skolan skriva skriver slut sluta snart snälla spela spelar stockholm stor
      stora stort stå står större största svar svensk sveriges svårt säkert sätta såg sånt tag tagit
      the tiden tidigare tillbaka tills tillsammans timmar tog tre tro trodde trots tur tv typ
      tyvärr tänk tänka tänker tänkte ur usa utanför ute va varandra vart vem verkar veta via vidare
      viktigt vilja vilka vilken ville visa visar vissa visst väg vägen vänner världen våra vårt
      älskar ännu äta åka
    9: >-
      absolut alldeles and ansvar antal antar används arbete barnen behöva behövs berätta beslut
      betala bil bilden bilder bilen bo borta brukar bryr början ca dagens delar delen drar dålig
      dåligt dö dör eget engelska ensam eu europa exakt extra familj familjen fattar fem film filmen
      fin fina finnas fint flesta flytta form fort fortsätta fortsätter framför fri full fullt
      fungerar funkar följa följer före företag förra förslag förstå försök försöka förutom
      föräldrar gammal gav glad goda gratis gud haha hatar hel helvete heter historia hit hittade
      hjälper hus huvudet hände hänt håll hårt hög höra hört igång ihåg ikväll illa imorgon
      ingenting inne innebär internet is it kalla kallar kallas killar kille klar klara klarar
      klockan kommit kommun kompis konstigt kort kr kring kväll köra la lag leva lever liksom lilla
      lyssna lägger lämna länder lärare läs läser läst låg lång låta malmö medan media miljoner
      minns minst mm morgon musik människa mål månad månader mår möjligt new någonsin någonting
      oavsett ok området ont otroligt pappa passar pengarna perfekt pga politiker poäng problemet
      regeringen resa resten roligt roll rum räcker råd saknar samhälle sant satt ses sida sidan
      sitta sjukt självklart skapa skicka skrev skönt slutet slå små snabbt son speciellt spel
      spelare spännande stan stod ställa stämmer stöd svara synd säker särskilt sätter sådan sån
      söker talar talet tanke titta tjej tjejer to totalt träffa trött tyckte tydligen tänkt undrar
      unga ungefär val vanligt vatten vecka veckan veckor visste vore välja väljer välkommen vän
      vänta väntar världens värre äldre äter åh åker åren året års önskar öppna övrigt
  triples:
    4: >-
      en_
    5: >-
      and ar_ de_ er_ era et_ för ing na_ nde ter
    6: >-
      _an _be _fö _in _ko _ma _pr _re _sk _st _tr _ut ad_ ade an_ ans are arn as_ at_ ati den der
      ens ent ern es_ ga_ gar gen gt_ iga ill ion isk ist ka_ la_ lan lar lig lla ner ng_ nga nge
      nin ns_ on_ one or_ ra_ rad ran rar rat re_ ren rin rna ser ska sta ste str ta_ ten tio und
      upp ver
    7: >-
      _al _ar _av _ba _bi _bl _bo _br _ch _da _de _di _do _dr _en _fa _fi _fl _fo _fr _ge _gr _ha
      _he _ho _hu _hä _ka _kl _kr _la _le _li _lä _me _mi _mo _na _no _or _pa _pe _po _ra _ri _ro
      _sa _se _si _sl _sm _so _sp _su _sv _sy _sä _ta _te _ti _to _un _up _va _ve _vi _vä _öv ack
      aga age akt al_ ala ale ali all amm ana ann ant app ara ari ark art ass ast ate ats att bar
      ber bes bet bil ck_ cka cke da_ dag dan dar del des det dig dra ekt el_ ela ell els end erg
      eri erk ers ess est eta ete ets ett for gan ger get ghe gra han het ick ide ier ig_ igh igt
      ika ike ikt in_ ina ind ine inn ins int is_ iss it_ ite iti itt iva kad kan kap kar kat ken
      ker kla kli kni kom kon kor kra kri kt_ kte kti lad lag las lat len ler lin lis lit ll_ lle
      lse lt_ ma_ man mar mat med men mer min mis mma mme nad nar nas nat nd_ nda ndr nds ne_ nen
      ngs nis nna nne nor nse nsk nst nt_ nta nte oli oll omm ons opp ord org orn ors ort ott par
      pen per pla ppa pro ram ras rbe rd_ rde red rer res ret rig rik ris rka rn_ rs_ rst rt_ rte
      rän rät sa_ sam sar sat se_ sen sk_ ski sko skr skt sla son spe ssa st_ sti sto stä tad tag
      tal tan tar tat te_ tet tig til tis tiv tni tor tra tre tri tro trä ts_ tt_ tta tte ull val
      van var ven vin vis vän vär yck äck äll änd äng ärd ätt ång örd öre örs öve
    8: >-
      _ad _ak _am _as _at _bu _by _ca _ci _co _du _dö _ef _el _er _ex _fe _fu _fä _ga _gi _gl _go
      _gu _hi _hj _hy _hå _hö _id _is _ja _jo _ju _jä _ki _kn _ku _kv _kä _kö _lo _lu _ly _lå _lö
      _mu _mä _må _mö _ne _ni _ny _nä _ob _of _ol _om _op _pi _pl _pu _på _ru _ry _rä _rö _sc _sh
      _sj _sn _så _sö _tj _tu _tv _ty _tä _vå _wa _åt ads aff ag_ agn ags aka ake ald als alt am_
      ama ame ami amp amt ane ang ani ank ap_ ape arb ard arl arm arr ars asi ask ata atu avs ban
      beg beh bel ben bla bli blo bol bor bra bri bro bru byg ce_ cen cer ch_ cha che ckl dad dat
      dda dde dem die din dis dla dli dni dom dri ds_ dsk eck ed_ eda edd ede edi ege egi egr eka
      eko ele eli eln ema eme emi emo ena ene eni eno erb ere erf erh erl erm err ert erv ese eti
      eve evi ey_ fal fan far fas fat fer ffa ffe fil fin fly fra fre fri frå ft_ fte ful fär gas
      gat ge_ gel gga gis gla gli gna gor gre gri gru gs_ gån hal ham har hel hem her hjä hol hus
      hål hög hör ia_ ial ian ice id_ ida ie_ ien iet ift ige ik_ il_ ild ile ili ilj inf ini ink
      inv isa ise ism ita iv_ ive ivi ja_ jer jor jud juk jäl jär kal kas ke_ kel ket kil kin kna
      kol kro krä ks_ kta kul kun kva kän lam ld_ lda lde le_ led lek lem let lev lic lie lik liv
      lja lli lln lls llt lni log lor ls_ lsk lta lte lun lut läg län lär lös mal mas mel met mil
      mli mna mon mor mot mpa mst mt_ mun mus män mär mål nal nan nce ndi ndl nel nes net nit nka
      nke nkt nli nni nom nsa nsi nsl nsp nti ntr när obe ock ode off ogi ola ole olk olo om_ oma
      ome omi omp oms ona ond ong ont ora ore ori orm orr os_ ost ot_ ota ote ove pa_ pan pas pat
      pel pet pin pli pol por pp_ ppe ppl pps pre pri raf rag rak ral rap rda rea reg rek rel rep
      rev rg_ rga rge ri_ ria ric rid rie rit riv rk_ rke rkl rli rma rme rne rod rol rom ron rop
      ror ros rot rra rre rsa rse rsk rso rsä rta rti rts ruk rum run rus rut rva ry_ räd råd råk
      röm sad sak san sch sel set sid sig sik sin sio sis sit sju ske sky skä sli slu slä sma sna
      sni sol som sor spa spo spr ss_ sse ssi sso sst stu sty stå stö sva sve svä säk sät sök tas
      tel tem tes tid tik tim tin tit tjä tli tna tol tom ton tru try trö tsa tse tti ttn ttr tts
      tur tvi täl tän tör ude ukt ult um_ ung uni unk unn ur_ ure us_ use ust uta ute uts utt va_
      vat vet vid vik vil vit väg väl väs vår ygg yll yst ytt äde äge ägg äkt äls älv ämn änk änn
      äns änt är_ ära ärk ärl ärn ärt äst åld åll år_ ård åte ör_ öra örb örk örl örn ört örv öst
      ött
"tl":
  words:
    3: >-
      ang mga na ng sa
    4: >-
      at ay
    5: >-
      ako hindi isang ito ko kung may mula ni pa para si siya
    6: >-
      ano araw ba bilang buhay dahil din isa ka kanilang kanyang kay kaya lahat lang mag mas mo
      naman nang nga ngayon nila nito niya pag pang pero po rin sila tao upang wala walang
    7: >-
      aaral akin akong alam anak and ayon babae bagay bago bagong bahagi bahay bakit bansa bawat
      bayan buong dalawang dapat daw di dito diyos gusto habang hanggang iba ibang ibig ikaw ilalim
      ilang in itong kahit kailangan kami kang kaniyang kanya kapag kasama kasi kayo kong lalo
      lamang loob lugar maaaring maging man maraming mong mukha nag naging namin nasa natin ngunit
      noong nya of oras paano pagkatapos pamamagitan panahon parang pilipinas saan sabi sabihin
      sakit sarili siyang talaga taon taong tayo the to tulad unang uri yun yung
    8: >-
      agad aking ama anong anumang apat ari asawa ating ayaw baka bang bata batang batas bawal buhok
      buwan city daan dahilan dalawa dami dati dating de edad eh for gaano gabi gagawin galing gamit
      ganito gawa gawain gawin gaya ginagamit ginagawa ginawa grupo gumawa halaga halimbawa halos
      hari higit huling huwag ika ilan ina inyo is isip iyon iyong kabilang kaibigan kamay kaming
      kanila kanta kapangyarihan kapatid karamihan kasalanan kaso katawan katulad kayong kaysa
      kilala kita kulay kumain kundi kuwento laban labas lakas laki lalaki laro likod love lumabas
      lungsod lupa ma maaari maayos madalas maganda magandang magiging mahal mahirap makikita makita
      malakas malaking malaman malapit maliit manila marami masaya mata mataas matagal matapos
      mawala mayroon mayroong medyo meron minsan muli muling muna mundo my nagbibigay nagkaroon naka
      nakikita nakita namang nangyari nating ngayong nilang nina nitong niyang niyo no noon nung nyo
      on oo or pagbabago paggamit pagiging pagitan pagkain pagkakaroon pala pamahalaan pamilya
      pangalan pangulo pangunahing papa paraan parehong pati pelikula pera pilipino pinag pinaka
      problema programa pumunta puso pwede relasyon ring rito sagot salamat salita salitang san sana
      sanhi sariling school siguro silang simbahan simula sina sinabi sinasabi sino so sobrang
      subalit susunod sya taga talagang tama tamang tanong tapos tatlong tayong time tinatawag
      tingin totoo tubig tuloy tunay tungkol tv ulit ulo una up video wika wikang yan you
    9: >-
      aalis abs account akala aklat aktor aktres all amin anim antas anyo aquino aral artista as asa
      ate atin babaeng balat banal bansang barangay basta batay bato be beses best bibliya big bigla
      biglang bigyan binigyan boy bukas bukod bumalik bumili bundok by cbn center code dagat dala
      damit darating david day ding don doon dr drama dugo dulo dumating dun edukasyon ekonomiya
      epekto estado filipino first from galit game gamitin gamot ganap ganda ganitong ganun ganyan
      gayon ginamit gitna gma good gulang gumagamit gumagawa guro gustong ha haba hair halaman halip
      handa hangin hapon harap hawak hayop hesus high hirap host huli ibabaw ibinigay ikalawang
      impormasyon ingles iniisip init internet inyong isipin israel it itaas itim itinuturing iyo
      john jose juan kababaihan kabataan kabila kahapon kaharian kahulugan kailan kakayahan
      kamatayan kapwa karaniwang karapatan kasalukuyan kasalukuyang kasaysayan kasing katangian
      katotohanan katutubong kaugnay kayang kinuha klase kristiyano kulang kultura kuya kwento la
      labanan labis lagi laging lalake lalaking lalong laman larawan layunin likas limang linggo
      lipunan listahan live liza lokal lola lumang lupain maaring mabilis mabuti madaling magkaroon
      magulang mahalaga mahalagang mahigit mahusay maikling mainit malaki mali maliban maliliit
      mamamayan mang mangyari marcos masama masyadong matatagpuan maynila me media metro mismo miss
      miyembro more mukhang nabubuhay nagawa nagbigay nagiging nagpapakita nagsimula nais nakaraang
      nakuha nalang namatay naming nanalo nanay nangyayari naniniwala napaka nararamdaman nasabing
      national nawala nawawala negosyo network new news ninyo one online opisyal out paa paaralan
      pagbibigay pagdating paggawa pagkakataon pagmamahal pagsusuri pakiramdam pamamaraan pambansang
      panahong pananaliksik pananaw pangarap pangulong pangyayari paniniwala papel partikular patay
      patuloy personal philippine pinakamahusay pinuno plano pong post produkto proseso proyekto
      pumasok puno pwedeng quezon resulta rizal sabay saka sama samantalang sapagkat sapat sarap
      sasabihin sayo serbisyo show sikat single sistema site st star sumunod sumusunod sunod super
      system taas tag tagalog tahanan takot tanging tatay tauhan tawag team that this tignan tinawag
      tingnan tiyak tiyan top totoong trabaho tulong tuwing ukol umaga umalis unlad us usap usapan
      utak wag website with year yo yon yong yugto
  triples:
    4: >-
      _ma an_ ng_
    5: >-
      _ka _na _pa aka ala ang apa ata ina ing nag on_ pag
    6: >-
      _ba _bi _co _in _pi _re _sa _si _su _ta aan aba ad_ aga agk agp ags agt aha aki al_ ali ama
      ana and ant ara as_ asa at_ ati awa ay_ aya ent er_ es_ gan gka gpa han hin ila ili in_ ini
      ion it_ ita kak kal kas kat la_ lan lin mag mak mal man mat nak nal nan nap nga ong pan pap
      pat pin ran san sin syo ta_ tan tin to_ ula uma ya_ yan yon
    7: >-
      _al _an _ar _be _bo _bu _ca _ch _da _de _di _ga _gu _ha _hi _hu _ip _is _it _ki _ko _ku _la
      _le _li _lo _lu _me _mi _mo _ni _pe _po _pr _pu _ro _se _so _st _te _ti _tr _tu _um abi abu
      ada ado ag_ agb agd agh agi agl ago agu ahi ain ak_ alo alu am_ amb ami amp ani ano ans ap_
      api ar_ are ari art asi ast asu asy ate ato atu aw_ ayo ba_ bab bag bal ban bas bay big bil
      bin ce_ con da_ dal din do_ ed_ el_ en_ eng ens era ers ess est ga_ gal gaw gay gga gha gin
      gla go_ gsa gta ha_ hah hal har ia_ ian iba ibi id_ ig_ iga igi iha ihi ik_ ika iki iko il_
      ind ine ino int inu ipa ipi ira is_ isa isi ist iti iwa iya ka_ kab kah kai kam kan kap kar
      kin kit ko_ kon kum lab lag lak lal lam lar las lat lay le_ li_ lig lik lim lis lit lo_ lon
      lum ma_ mab mah mai mam map mar mas mba men min mon mpa na_ nab nah nai nam nas nat nay nda
      ndi ne_ ngg ngi ngk nil nin nis no_ ns_ nsi nt_ nta nte nti nto od_ og_ ok_ ol_ ons or_ os_
      ot_ oy_ pak pal pam par pas per por pro pun ra_ ram rap rat re_ res rin ro_ rs_ ry_ sa_ sab
      sak sal sam sas say se_ sis siy st_ sta ste sti sto str sum tag tak tal tas tat taw tay te_
      ter tik tio ton tor tra ts_ tul tum tur tut uha uli ulo ulu umi umu una ung unt ura usa utu
      ver wa_ wal wan yo_
    8: >-
      _aa _ab _ac _ad _ag _ak _am _ap _as _at _au _bl _br _ce _cl _cr _do _dr _du _el _em _en _es
      _ex _fa _fe _fi _fl _fo _fr _ge _gi _go _gr _he _ho _ib _ik _il _im _ja _je _jo _ju _mu _ne
      _no _or _pl _ra _ri _sc _sh _sp _th _to _un _ve _vi _wa _we _wi aal aas abo ack act ade adi
      age agm aho ahu ail ais ait ake ako aks aku ale all ame amo amu anc ane anl ann anu any ao_
      apo apu ard ark aro aru ary ase aso ass ath aun awi ayu bah bak bar bat baw bel ben ber bi_
      bib bih bis bit ble bo_ bog bol bon bot bra bre bub buh buk bul bum bun bus but cal can car
      ch_ cha che chi cho cia ck_ col com cor ct_ cti daa dad dag dam dan dar de_ den der des di_
      dia dis don dor ds_ ear eat ect edi eks ekt ela ele eli ell ema eme emo ena enc end ene ere
      eri ern ero ert ery ese esi esp et_ eta ete eti eve ey_ for gag gam gap gar gas gat gba gbi
      gbu gda ge_ gen ger ggi ghi ght gi_ gil gis git gko gku gli gma gna gon gra gre gsi gsu gti
      gtu gul gum gun gus gya hab hag ham hat haw hay hen her hi_ hih hil him hir hiy ho_ hon hul
      hum ial ibo ic_ ica ice ida ide ie_ ies igh iin ile ill ilo ily im_ ima imb ime imi imp imu
      ins io_ ip_ ipo ire iri ise ish ism isy ite ito itu ity ive iyo kaa kad kag kau kaw kay ke_
      kha ki_ kik kil kip kla kol kom kot ks_ ksi kta kto kul kun laa lad lah lap law lea len ler
      les let lia lib lil lip liw ll_ lla lle log lok los lot loy ls_ lub lun lus lut ly_ lya maa
      mad may mbi mbo me_ mer mi_ mig mik mil mis mit mo_ mor mot mpi mpl mpo mul mun mus mut naa
      nad nar nau naw nce nd_ nde ndo ner nes nge ngh ngo ngu ni_ nic nig nik nit nla nom non nsa
      nse nst nsy ntr ntu nun nut nya ola ole oli oll olo om_ oma ome omi omp ona ond one ono ont
      ood oon op_ ope ora ord ore ori orm ors ort ose osi ost ote oto oun ove pa_ paa pab pad pah
      pay pen pil pir pis pit pla ple po_ pol pon pos pre pri pul pum put rac rad ral ras rd_ rea
      red rel ren ret ri_ ria ric rie ril ris rit rma rna rol rom ron ros rot rt_ rta rte rti rus
      rya ryo sag sah sap sar sel sen ser ses sh_ shi sid sig sik sil sim sio sip sit smo so_ son
      spe ss_ ssi sub suk sul sun sup sur sus sya taa tab tad tah tam tap tar ted tel ten tes th_
      the ti_ tib tic tig til tim tir tis tit tiv tol tre tri tro tun ty_ uan uba ubo ubu ue_ uga
      ugo uhu uka uku ult um_ umb ump und uni uno upa upu ure uri uro us_ usi uso ust usu uta uti
      uto uwa uwe uwi ve_ ven wag wak war was wat way wen wi_ win yag yah yak yal yar yos
"tr":
  words:
    4: >-
      bir bu ve
    5: >-
      da de ile için ne çok
    6: >-
      ama ben büyük daha değil en gibi güzel her hiç iki ilk iyi kadar ki mi olan olarak sadece sen
      sonra var ya yeni yok zaman
    7: >-
      adam alan ancak arasında artık aynı ayrıca az bana bazı başka beni benim bile biraz biri
      birlikte biz bize bizim bugün bunu bunun böyle bütün devam diye diğer doğru dünya eden eski
      etti evet fakat fazla gece gelen genel geri gerçek göre gün hakkında hem hemen hiçbir ilgili
      insan insanlar ise istanbul içinde iş işte kabul kadın karşı kendi kez kişi küçük mı nasıl
      neden olacak oldu olduğu olduğunu olmak olsun olur onu saat sahip sana seni senin siz size son
      tam tarafından tek teşekkürler tüm türk türkiye uzun vardır veya yani yapılan yer yine yüksek
      yıl zaten çünkü önce önemli öyle özel üzerine üç şekilde şey şimdi şu
    8: >-
      abd adı ahmet ait akşam al aldı ali allah almak alt altı altında an ana anda ankara anne ara
      arada ardından asla aslında at avrupa ay ayrı açık ağır bak bazen bağlı başkan başkanı başladı
      başına be belediye belki belli bence bende benden beraber beri beyaz beş bilgi bin birini
      birkaç birçok bizi boyunca boş bulunan buna bundan bunlar burada bölüm böylece canlı cevap
      ciddi dahil dakika dedi dedim demek den deniz destek devlet değildir dikkat dolayı dolu dr
      durum dört dün dünyanın dış dışında eder ederim edilen edin ediyor ediyorum el elde ele erkek
      et etmek ev evde eve eylül eğer eğitim falan fark farklı film gel geldi gelecek gelir geliyor
      genç gerek gereken gerçekten geç geçen geçti grup görev görmek göz güneş günlük günü güvenlik
      güçlü haber hadi hafta hak hala halde halk hangi hareket harika hatta hava hayal hayat hayır
      hazır hep hepsi herhangi herkes hizmet hızlı ifade ikinci il ilçe in insanların ister isteyen
      istiyor istiyorum izin izmir iç içine işi kadınlar kalan kaldı kan karar kaç kendimi kendine
      kendini kesin kim kimse kitap kolay kontrol konusunda kötü kültür kısa kız lazım lütfen mart
      maç mehmet merak merkezi milli milyon mu mustafa musunuz mutlu mücadele mükemmel müzik
      nedeniyle nedir nisan niye okul ol olabilir oldukça olması olmayan olmaz olmuş olsa olun olup
      olursa oluyor on ona onlar onların onun orta ortaya oyun para parti pek polis rahat rağmen
      resim resmi sabah sahibi sanat sanki satın savaş sayın sağlık ses seviyorum seçim sistemi sizi
      sizin sonucu sonunda soru sorun sosyal spor su söyledi söz süper süre sürekli sıra sırasında
      tabi takip takım tamamen tane tarih tarihi tarihinde te teknik tekrar telefon temmuz teşekkür
      the tl tv tür uluslararası uygun uzak vardı varsa verdi veren verilen video web yaklaşık yakın
      yalan yalnız yanlış yanında yapan yapmak yaptı yaptığı yapıyor yardım yardımcı yarın yaz yaş
      yaşında ye yemek yeniden yerde yere yeri yerine yeter yoksa yoktur yol yolu yönetim yüzden
      yıllık yılı yılında zamanda zor çeşitli çocuk çıkan çıktı özellikle ülke üniversitesi ünlü üst
      üzere üzerinde şehir şeyi şeyler şöyle
    9: >-
      acaba acil acı adamı aday adlı adım adına adını aile ak aldığı altın altına alıp anadolu
      arasındaki araştırma arkadaş askeri asıl atatürk ağustos aşk baba bakalım bakanı bakın barış
      bayan baş başarılı başlayan başında bebek bey bi bilim birinci birisi birliği bulundu
      bulunduğu bunları bunların bölge can canım cumhurbaşkanı cumhuriyet dair dan defa der ders
      değer değilim dil din diyor dizi dolar doğal doğum durumda durumu dönem dünyada dünyaya
      düzenlenen edecek ederek edildi ekim elektrik emin erdoğan erken etme ettiği futbol geniş
      gerekiyor gerektiğini git gitti gizli gol güç hakkı hale haline hayatta hayatı hayatını
      haziran henüz herkesin ilan ileri insanları insanın internet islam itibaren izle içerisinde
      işe john kara kardeşim kasım kemal kendisi kere kesinlikle kişinin konu konuda konusu
      kullanılan kurulu kırmızı kızı la mayıs maçı merhaba merkez mesaj millet milletvekili mümkün
      nefret neler new neyse nin normal of olay oldum olma olmadığını olmalı oluşan ondan onlara
      onları orada ortak oy oyunu peki sanırım sayısı sağ seks selam senden sene seninle serbest
      sezon site sitesi siyasi sona sonraki sonrası sonu sıcak sık sırada tamam tatlı temel toplam
      türkçe türlü ver verdiği vermek yabancı yalnızca yana yanı yap yapar yapmış yayın yaşam
      yaşayan yüz yüzünden yıldır zarar ziyaret zorunda çalışan çocuklar çocuğu çoğu çıkar öldü ölüm
      ön önceki önünde ücretsiz ülkenin üzerinden üçüncü şarkı şubat
  triples:
    5: >-
      _ka _ya an_ arı en_ eri in_ lar ler
    6: >-
      _al _ar _ba _be _bi _de _ge _gö _ha _ko _ku _ma _me _ol _sa _se _ta _te adı ak_ ala alı ama
      anl anı ar_ ara ası aya ayı bil da_ dan de_ den edi ek_ ele eli er_ ere esi eti ik_ ile ili
      im_ ind ine ini ir_ iyo iz_ iği kar kla kle lan le_ ma_ na_ nda nde ne_ ni_ nin nla nı_ nın
      or_ oru ri_ rin rı_ rın si_ sin sı_ sın tan ya_ yor ım_ ın_ ına ınd ını ır_ ığı
    7: >-
      _ad _ak _an _at _ay _aç _bo _bu _ca _da _di _do _du _dö _dü _ed _el _et _fa _fi _gi _gü _he
      _hi _il _in _is _iş _ke _ki _kı _mi _mü _ne _or _pa _re _si _so _su _sö _sı _to _tu _uy _va
      _ve _ye _yo _yü _ça _çe _çı _öl _şe aba abi aca ada aka aki akl akt akı al_ ald ale ali am_
      amı ana and anm apa apı ard ark arl art asa at_ ata atl atı aza azı açı ağı aşa aşl aşı bak
      baş bir bul cak cek der değ di_ dil din dir diğ dur düş dı_ dır dığ ece ede eki ekl ekt el_
      ell eme emi end ene eni enl erd erl ers et_ etm ett evi eye eyi eği gel ger geç gör ide ikl
      ilm imi ina ire iri irl isi ist iye izi iş_ işi işt kad kal kan kat kay ken ki_ kil kon kta
      kte kul kur la_ lam lay laş ldi ldı lem len ley li_ lik lim lin lir liy liğ lla lle lma lme
      lı_ lık lığ mad mak mal man mas may me_ med mek mel men mes mey mi_ min miz miş mla mle mış
      nan nce ndi ndı niz nle nma nu_ nun nız ola olm olu on_ onu par pla ra_ rak ral ran rda rde
      rdi rdu re_ rek ren res ret ril rim rke rla rle rma rme rum sal san sel sev sta ste sun ta_
      tal tar te_ tem ten ter ti_ tik tim tin tir tla tle tme tti tur tı_ tır ula ull ulu um_ un_
      und unu ur_ uru uz_ uğu ver yan yap yar yaş ye_ yen yet yi_ yla yle yon yı_ zle çal çek çık
      örü ünü ürü üşü ği_ ğin ğı_ ğın ık_ ıkl ıla ılm ılı ımı ıra ırı ısı ıyo ız_ ış_ ışt şla şma
      şti ştı
    8: >-
      _am _as _ağ _aş _bö _bü _bı _ce _ci _ek _em _en _er _es _ev _fe _fo _ga _gr _ho _im _iz _iç
      _kö _kü _la _li _mo _mu _na _ni _no _ok _ot _oy _pe _pi _pl _po _pr _ra _ro _st _sü _tr _tü
      _un _uz _vi _yö _yı _za _çi _ço _ön _öz _öğ _şa _şi abe acı ade aha ahi aks alk all alm alt
      ame ami aml ane ani ank ans ant apm apt are ari arm ars arş as_ ast asy ate ati atm att ava
      avu ay_ ayb ayd ayl ayr az_ açl ağa ağl aşk aşm aşt bah bal ban bar bas bay bağ bek bel ber
      bet bey bin bit bur böl bır ca_ can cağ ce_ cel ceğ ci_ cil cı_ cıl dak dal dam dar dav day
      daş dek del dem des dev dik dim diy dol doğ du_ duy duğ dön dür düz dık dım dın ebe ebi eke
      eks eld elm em_ eml enc eng enm ent era erk erm erç es_ esa ese est ete etk etl eve evl evr
      ey_ eyl ez_ eçi eğe eşi eşt fer for gen gid gil gir git gul gös göz gün hak hal han har has
      hat hay haz ibi ici idi ika iki ikt il_ ila ild ilg ill ima imd ime iml inc inl ins ip_ ira
      ird irm irs is_ it_ ita ite iti itm iya iyi iyl ize izl içe içi işl ka_ kam kap kas kaz kel
      ker kes ket kim kin kli klı kma kol kor kra kse ksi kti ktı kıl kım kın kır kıy lab lac lad
      lak lat ldu ldü lec led lek les let leş lgi lis liş lke lli lmi lmı lu_ luk lun luğ luş lü_
      lüm lım lın lır lıy lış mam mar maz mda mde mem mer met mez mil miy muş mı_ mın mıy mız nal
      nar nat nca nci nel nem nen ner nes net ney niy nli nlı nme nmı nne nte ntı nuz nuş nya nü_
      nün nım nır nıy oku old oli oll olo ona onl opl ora ord ork orl orm ors ort oto oyu oğu pan
      pat per pma por pro pıl rab rad raf ram rar ras rat ray rdı rec rik ris riy rka rli rlı rol
      rsa rse rsi rsu rt_ rta rtı rul run ruz rçe rün rıl rım rış rşı sa_ sah sak sar sat sav say
      sağ se_ sen ser seç sil sim sit siy siz sle son sor st_ sti su_ syo söy sür sız tab tad tak
      tam tas taş ted tek tel tes til tiy tiğ tki tma top tor tra tte ttı tut tür tık tıl tım tın
      tığ uk_ ukl ulm uma umu una unl ura urd urm urt usu utu uya uyg uyo uyu uza uş_ uşt uşu van
      var ven vle yac yak yal yas yat yay yaz yec yel yer ygu yin yna yol yun yön yük yüz yıl yın
      za_ zan zar zde ze_ zel zen zi_ zin zı_ zın çer çla ölü önd öne önü öre öst öyl özl öğr ük_
      üle üm_ ümü ün_ ünd üne ür_ üre üst üyo üyü üze üzü üğü ğer ğim ğiş ğla ğre ğu_ ğun ğım ıcı
      ıka ıkt ıkı ıld ıma ıml ıp_ ırl ırm ıya ıyl ızı ışm ışı şam şan şar şeh şim şka şle şme ştu
      şün şıl şın
"vi":
  words:
    4: >-
      có của là và
    5: >-
      cho các không một người như những này thể trong với đã được đến để
    6: >-
      anh biết bạn bản bị bộ cao chính chúng chỉ con còn công cùng cũng cả cần cầu do dân dụng gia
      hay hiện hành hình hơn họ học hội khi khác kết làm lên lý lại mà mình nam ngày nhiều nhà nhân
      nhưng nhất nào nên nó nói năm nước nếu pháp phát phải quan quốc ra rất sau sinh sẽ số sử sự ta
      theo thành thì thế thị thời thứ thực tin trung trên trước trường tên tôi tại tốt từ viên việc
      việt vào vì về xuất ông đang đi điều đây đó đại đầu định đồng độ động
    7: >-
      ai an ba ban bao bay biến biệt bà bài báo bên bình bảo bất bắt bằng bỏ bố bởi chi chiếc chiến
      chuyển chuyện chú chơi chưa chương chất chế chị chủ chức cung cuối cuộc cá cách cái câu cô cơ
      cảm cảnh cấp cổ cứu cửa danh diễn diện dài dùng dưới dịch dự em gian giao giá giáo giúp giải
      giới giờ giữa gì gần gặp gọi hai hiểu hiệu hoa hoạt hoặc hà hàng hãy hòa hóa hết hệ hỏi hồ hợp
      khoa khoảng khu kinh kế kỳ liên liệu loại luôn lúc lưu lượng lấy lần lập lịch lớn lời lực mang
      minh muốn máy mất mặt mẹ mọi mới mục mỹ nay ngay nghiệp nghĩa nghệ ngoài nguyên nguyễn nhanh
      nhau nhiên nhiệm nhìn nhận nhật nhỏ năng nơi nổi nội nữ nữa phong phân phòng phương phần phẩm
      phố phụ phục qua quyền quá quân quả rằng rồi sao sách sáng sát sĩ sản sống sở tay tham thanh
      thay thi thiên thiết thu thuật thuộc thái tháng thân thêm thích thông thương thường thấy thần
      thật thống thủ thức tinh tiên tiêu tiến tiếng tiếp tiền toàn tra trang tranh triển truyền
      trình trí trưởng trị trọng trở tuy tuổi tài tác tâm tìm tình tích tính tăng tư tương tạo tất
      tập tế tỉnh tối tổ tổng tới từng tử tự viết viện vô văn vấn vẫn vật vậy vệ vị vụ vừa vực xe
      xem xác xã yêu âm ăn điểm điện đoàn đánh đình đông đúng đơn đưa đường đạo đất đặc đặt đẹp đề
      đều địa đối đồ đổi đội đời đủ đức ảnh ấy ứng
    8: >-
      biên biển biểu buổi bàn bác bán bé bí bóng bước bảng bắc bệnh bổ ca cha chia chiều chung
      chuyên chuẩn chân châu chí chúa chút chạy chắc chắn chẳng chết chịu chọn chống chỗ chứng chữ
      càng cánh cáo cây căn cư cải cập cố cộng cứ cực di doanh du dung duy dòng dù dương dạng dấu
      dẫn dễ dục dựng ghi giai giám giả giảm giống giữ gái gây gồm hiểm hoàn hoàng hoạch huyện hàn
      hát hôm hơi hướng hưởng hạ hại hạn hải hậu hắn hồi hồng hộ hữu in khai khiến khá khách khí khó
      khả khảo khẩu khỏi kim kiếm kiến kiểm kiểu kiện kích ký kể kỷ kỹ lan linh lo long luận luật
      lâm lâu lãnh lê lòng lạc lễ lệ lệnh lớp lợi may miền mua màu máu mã mô môi môn mùa mạng mạnh
      mẫu mật mắt mặc mỗi mở nghe nghiên nghiệm nghĩ nghỉ nghị ngoại nguy nguồn ngôi ngồi ngủ nhiệt
      nhé nhóm nhạc nhập nhớ ninh nông nằm nền phim phiên phá phép phía phó phút phạm phản phổ phủ
      quang quay quy quyết quý quản quảng quần quận riêng rõ rộng sang so sân sơn sư sắc sức the
      thiếu thoại thuận thuốc thôi thú thúc thơ thư thảo thất thắng thủy thử tiết tiểu to trai triệu
      trái tránh trò trả trần trận trẻ trời trợ trực tuyến tuyển tuyệt tuần ty tàu tân tây tôn tướng
      tưởng tượng tấn tịch tục tức tỷ uống vai vi vua vui vài vàng vòng vùng vũ vận vẻ vọng vợ xa
      xin xuống xây xảy xử yên yếu án áo áp ít đa đau đoạn đàn đào đá đáng đâu đêm đóng đô đôi đạt
      đảng đảo đấu đọc độc đứng ấn ủy
  triples:
    4: >-
      ng_
    5: >-
      _ch _th _tr er_ on_
    6: >-
      _ba _be _ca _co _gi _ha _ho _kh _li _ma _mi _mo _ng _nh _pa _ph _qu _ro _sa _st _vi al_ an_
      and ang ch_ en_ es_ ia_ in_ ing le_ nd_ ne_ nh_ ter
    7: >-
      _al _an _ar _bi _bo _br _bu _cl _cr _da _de _di _do _du _el _fa _fi _fo _fr _ga _ge _go _gr
      _he _hi _hu _in _ja _je _jo _ju _ka _ke _ki _la _le _lo _lu _me _mu _na _ne _ni _no _pe _pi
      _po _pr _ra _re _ri _ru _se _sh _si _so _sp _su _ta _te _ti _to _tu _va _wa _we _wi _wo ad_
      age ai_ ain ale ali all am_ ama ame ana anc anh ani ann ant ao_ ar_ ara ard art as_ at_ ate
      ay_ ber car ce_ cha che chi chu ck_ col con da_ de_ der dy_ ed_ el_ ell ent eri ers ess est
      et_ eve ey_ for ge_ ger ght gra ham han har her hin huy ian ic_ ich ide ie_ igh il_ ill ina
      ind ine ion is_ ist iên ke_ kin la_ lan ld_ len les ley lin ll_ lla lle lo_ ly_ ma_ man mar
      me_ mer min mon na_ nce ngh nic nne ns_ nt_ nte ny_ om_ ome ona one ong or_ ort our ow_ per
      phi ra_ ran rd_ re_ rea ren res ric rin ris ro_ ron rs_ rt_ ry_ se_ sha shi son ss_ st_ sta
      ste sti sto str ta_ tal tan te_ th_ tha the thi tho thu tin tio ton tor tra tri ty_ ung us_
      ve_ ver ái_ án_ át_ ên_ ông ết_ ền_
    8: >-
      _ab _ac _ad _ag _ai _am _ap _as _at _au _av _bl _bá _ce _ci _cu _cá _cư _dr _dư _ed _em _en
      _er _es _ev _ex _fe _fl _fu _gh _gl _gu _hy _hạ _ir _is _ko _ly _lá _lư _lạ _mc _mư _mạ _nu
      _ol _op _or _pl _pu _rá _sc _sl _sw _sá _tá _tư _un _us _ve _vo _wh _xi _xo _xu _ya _ye _yo
      _đa _đi _đo _đu _đá ac_ ace ach ack ada ade adi ado ah_ ail air ak_ ake aki ala ald alo alt
      amb ami amo amp ane ank ano ans any app arc are ari ark arl arm arn aro arr ars ary asa ase
      ash asi ass ast ata ath ati att au_ aul ave avi bal ban bar bas bea bec bel ben bin bla ble
      blo bon boo bra bre bri bro bur by_ ca_ cal cam can cap cas cat cel ces cho chr cia cke cla
      co_ com cor cou cre cro ct_ cti cto cy_ dam dan dar dea del den des dia die din dio dis do_
      don dor dra dre dri ds_ ea_ ead eal ean ear eas eat ec_ ect edi ee_ een ega ei_ ein ela ele
      eli els em_ eme emi ena enc end ene eng eni enn ens eo_ eon era ere erg erl erm ern ero err
      ert ery eth ett evi ex_ ez_ fin fra fre ga_ gan gar gel gen get gh_ ghi gin go_ gon gre gs_
      ha_ hai hal he_ hea hel hen hi_ hil him hit hiê hiế hiề hiệ ho_ hoa hol hom hon hoo hor hot
      hoá ht_ hun hy_ hàn hác hán hôn hăn ica ice ick ico id_ ida iel ien ier iet ila ile ili im_
      ima ime inc inh ini ins int io_ ip_ ira ire ise ish iss it_ ita ite ith ius ive ix_ iêm iêu
      iến iết iền iển iện iệt jan ka_ kat ken ker kha khi kho khu ki_ ks_ lac lad lar las lat lay
      lea ler let lex li_ lia lic lie lip lis liv lli llo lly log lon lor lou low ls_ lt_ mac mad
      mal mas mat mbe med mel men mes mi_ mic mil mit mor mos my_ nal nan nat nch nda nde ndo ndr
      ner nes net ney nga nge ngo ngs ngu nha ni_ nia nie nin nit nn_ nna nni nny no_ nor nta nti
      nto oan ock od_ ode ody oi_ ok_ ol_ ola old ole oli oll olo oma ond oni onn ons ont oo_ ood
      ook op_ ope ora ord ore ori orm os_ ose ost ot_ oth oto ott oun out ove owe own oán par pat
      pe_ pea pen pha pho pla ple pol por pre pri pro ps_ qua que rac rad rai ral ram rce rch red
      ree rem ret rey rg_ rge ri_ ria rid rie rig rit rk_ rle rma rn_ rne rob rod rol rom ros rou
      row rry rse rta rti rus sa_ sal sam san sca sch sco sea sel sen ser sh_ she sho sia sin sol
      spa ssa ssi tar tch tel ten tic tim tle to_ tre tro tru trá trư ts_ tt_ tte tur ua_ uck ue_
      ui_ ul_ uli ull um_ un_ und uni unt ur_ ura ure uri urn use ust ut_ uy_ uyê uyế uyệ uôn uồn
      va_ val van vel ven vic vie vil vin wal wan war wat way wil win wor ya_ yên ài_ àm_ àn_ àng
      ành ào_ ày_ ác_ ách ám_ áng ánh áo_ áp_ áy_ âm_ ân_ âu_ ây_ ãi_ ãn_ èo_ éo_ ép_ ét_ êm_ êu_
      ình ích ít_ òi_ òng óc_ ói_ óng ót_ ôi_ ôn_ ùi_ ùng úc_ úng úp_ út_ ăm_ ăn_ ăng ơi_ ơn_ ơng
      ưa_ ưng ươn ước ườn ượn ạc_ ạch ại_ ạn_ ạng ạo_ ạt_ ải_ ản_ ảng ảo_ ấm_ ấn_ ấp_ ất_ ấu_ ấy_
      ầm_ ần_ ầu_ ầy_ ẩn_ ận_ ập_ ật_ ắc_ ắm_ ắn_ ắp_ ắt_ ằng ặc_ ặt_ ếm_ ến_ ếp_ ếu_ ều_ ển_ ện_
      ệt_ ọc_ ọt_ ỏi_ ốc_ ối_ ốn_ ống ốt_ ồi_ ồn_ ồng ổi_ ỗi_ ộc_ ội_ ột_ ớc_ ới_ ớt_ ời_ ờng ợt_
      ục_ ủi_ ức_ ừng ửa_ ực_
