// What the main European languages put before a title, and how they inflect their words.
import { GRAMMAR_COUNT, PlainTag, Table } from "#contract";
import { list } from "../../host/core/binary.js";
import { hashExact, hashName, hashNumbers } from "../../host/core/names.js";

interface Grammar {
  codes: string;
  articles: string;
  /**
   * Each rule is `ending,ending>base,base`, with the likelier bases first. A "^" stands for the start of the word. In a base,
   * "-" drops a doubled letter, "¨" undoes an umlaut, "<" drops the prefix "ge", and "=" and "+" double and halve the last
   * vowel. assembly/dictionary/stems.ts applies them.
   */
  rules: string;
}

const GRAMMARS: Grammar[] = [
  {
    codes: "en eng",
    articles: "the a an",
    rules: `s> es>e,,is ies>y,ie ves>ve,f,fe men>man ed>e,,- ied>y,ie ing>e,,- ying>y,ie ^lying>lie ^dying>die ^tying>tie er,est>e,,- ier,iest,ily,iness>y ly>,le ness> ally>al,
      cked,cking>ck,c i>us ae>a ices>ice,ex,ix ^children>child ^feet>foot ^teeth>tooth ^geese>goose ^mice>mouse ^oxen>ox ^am,^is,^are,^was,^were,^been>be
      ^has,^had>have ^did,^done>do ^went,^gone>go ^came>come ^ran>run ^said>say ^made>make ^saw,^seen>see ^took,^taken>take ^gave,^given>give
      ^told>tell ^sold>sell ^held>hold ^fell,^fallen>fall ^found>find ^bound>bind ^stood>stand ^sat>sit ^met>meet ^led>lead ^fled>flee ^fed>feed ^left>leave
      ^felt>feel ^lost>lose ^got>get ^ate>eat ^heard>hear ^lain>lie ^won>win ^began,^begun>begin ^thought>think ^brought>bring ^bought>buy
      ^fought>fight ^sought>seek ^caught>catch ^taught>teach ^better,^best>good ^worse,^worst>bad ept>eep ent>end ew>ow,aw,y own>ow awn>aw aid>ay
      oke,oken>eak,ake ore,orn>ear ote,itten>ite ode,idden>ide ove,iven>ive ose,isen>ise ang,ung>ing ank,unk>ink`,
  },
  {
    codes: "de deu ger",
    articles: "der die das ein eine",
    rules: `e>,¨,en en>,e,¨,<en n>,¨ s> es>,e er>,¨,e em>,e ern>,¨ ens>e,en nen> sse,ssen,sses>s st,t,et,est>en,n,<en,<n,¨en,¨
      te,ten,test,tet>en,n,<en ete,eten,etest,etet>en ter,tem,tes>en,<en nd,nde,nden,nder,ndem,ndes>n ere,eren,erer,erem,eres,ste,sten,ster,stem,stes>,¨
      el>¨el ^bin,^bist,^ist,^sind,^war,^waren,^gewesen>sein ^hat,^hast,^hatte,^hatten>haben ^wird,^wurde,^wurden>werden ging,gingen,gegangen>gehen
      kam,kamen>kommen sah,sahen,sieht>sehen gab,gaben,gibt>geben nahm,nahmen,nimmt,genommen>nehmen stand,standen,gestanden>stehen`,
  },
  {
    codes: "fr fra fre",
    articles: "le la les l un une",
    rules: `s,x> aux>al,ail,au e,es>,er,e,re,ir ère,ères>er,érer ve,ves>f,ver euse,euses>eux,eur trice,trices>teur nne,nnes>n,nner lle,lles>l,ler tte,ttes>t,ter
      é,ée,és,ées,ai,as,a,âmes,èrent,erai,eras,era,erons,erez,eront,erais,erait,erions,eriez,eraient>er
      ons,ez,ent,ais,ait,ions,iez,aient,ant,ante,ants,antes>er,re,ir,oir eons,eais,eait,eaient,eant,ea>er çons,çais,çait,çaient,çant,ça>cer
      i,ie,is,ies,it,irent>ir,re,ire issons,issez,issent,issais,issait,issaient,issant,irai,ira,irons,irez,iront,irais,irait,iraient>ir
      u,ue,us,ues,ut,urent>re,ir,oir d,ds>dre t>ir,re rai,ra,rons,rez,ront,rais,rait,raient>re ment> ement>,e ient,iens,iennent>enir ^yeux>œil
      ^suis,^est,^sont,^était,^étaient,^fut,^sera>être ^ai,^ont,^avait,^eut,^eu,^aura>avoir ^vais,^va,^vont>aller ^font,^fit,^faisait>faire`,
  },
  {
    codes: "es spa",
    articles: "el la los las un una",
    rules: `s> es>,e,er,ir,ar ces>z,ce ones>ón eses>és a,as>a,o,ar,,er,ir o,e,en,an>ar,er,ir
      amos,áis,é,aste,ó,asteis,aron,aba,abas,ábamos,abais,aban,ando,ado,ada,ados,adas,ara,aran,ase,asen>ar
      emos,éis,imos,ís,í,iste,ió,isteis,ieron,ía,ías,íamos,íais,ían,iendo,ido,ida,idos,idas,iera,ieran,iese,iesen,yó,yeron,yendo>er,ir
      ré,rás,rá,remos,réis,rán,ría,rías,ríamos,rían,rse,rme,rte,rlo,rla,rle,rlos,rlas>r qué>car gué>gar cé>zar mente> amente>o ísimo,ísima,ito,ita>o,a,e
      ^soy,^eres,^es,^son,^era,^eran,^fue,^fueron>ser ^voy,^va,^van,^iba>ir ^he,^ha,^han,^hubo>haber tiene,tienen,tengo,tuvo>tener ^hizo,^hecho>hacer ^dijo,^dice>decir`,
  },
  {
    codes: "it ita",
    articles: "il lo la i gli le l un uno una",
    rules: `i>o,e,a,io,are,ere,ire e>a,o,ere,ire a>o,are,ere,ire o,iamo,ano,ono>are,ere,ire chi>co,care ghi>go che>ca,co ghe>ga,go
      ate,ato,ata,ati,ando,avo,avi,ava,avamo,avate,avano,ai,asti,ò,ammo,arono,asse,assero>are ete,uto,uta,uti,ute,evo,evi,eva,evamo,evano,erono,esse>ere
      endo>ere,ire ite,ito,ita,iti,ivo,ivi,iva,ivamo,ivano,ì,irono,isco,isci,isce,iscono>ire erò,erai,erà,eremo,erete,eranno,erei,erebbe,erebbero>are,ere
      irò,irà,iremo,iranno,irebbe>ire rsi,rlo,rla,rli,rle,rmi,rti>re mente>,e amente>o issimo,issima,issimi,issime>o,e ^uomini>uomo
      ^sono,^è,^era,^erano,^fu,^sarà>essere ^ho,^ha,^hanno,^ebbe>avere ^vado,^va,^vanno>andare ^fa,^fanno,^fece,^fatto>fare ^disse,^detto,^dice>dire`,
  },
  {
    codes: "pt por",
    articles: "o a os as um uma",
    rules: `s> es>,e,er,ir,ar ões,ães>ão ns>m ais>al éis,eis>el,il óis>ol a,as>a,o,ar,,er,ir o,e,em,am>ar,er,ir
      amos,ei,aste,ou,ámos,aram,ava,avas,ávamos,avam,ando,ado,ada,ados,adas,ara,asse,assem>ar emos,este,eu,eram,endo,esse,essem>er imos,iste,iu,iram,indo,isse>ir
      i,ia,ias,íamos,iam,ido,ida,idos,idas>er,ir rei,rás,rá,remos,rão,ria,riam>r mente> amente>o inho,inha,íssimo,íssima>o,a,e
      ^sou,^é,^são,^era,^foi,^foram>ser ^vou,^vai,^vão>ir ^tem,^têm,^tinha,^teve>ter ^fez,^feito,^faz>fazer ^disse,^diz>dizer`,
  },
  {
    codes: "nl nld dut",
    articles: "de het een",
    rules: `s,je,jes,tje,tjes,eren> e,en,er,st,ste>,-,= ven,ve>f,=f zen,ze>s,=s heden>heid t,te,ten,de,den,d>en,<en,+en,<+en nd,nde>n
      ^ben,^is,^was,^waren,^geweest>zijn ^heb,^heeft,^had,^hadden>hebben`,
  },
  {
    codes: "sv swe da dan no nb nn nor nob",
    articles: "en ett et den det",
    rules: `s,n,t,r,na,ne> en,et,ens,ets,ar,er,arna,erna,erne,ene>,e,a,- or,orna>a a,e>,- ade,at,de,te>a,e ede>e are,ast,aste,ere,est,este>`,
  },
  {
    codes: "ru rus",
    articles: "",
    rules: `а,у,ом,ов>,о,а,ть е,ы,ам,ами,ах>а,,о и>а,ь,,я,й,е я,ю,ем,ём,ям,ями,ях>ь,й,я,е,ть ей>ь,,я,е,ий ев>й, ью>ь,ья ой>а,ый,ий
      ии,ию,ия,ием,ией,ий,иям,иями,иях>ие,ия,ий ка,ку,ком,ке,ки,ков>ка,к,ок ца,цу,цом,це,цы,цев>ца,ец ок,ек>ка
      ого,ому,ым,ая,ую,ое,ые,ых,ыми>ый,ой,ий его,ему,им,яя,юю,ее,ие,их,ими>ий,ой,ый о>ый,ий
      л,ла,ло,ли,ешь,ет,ете,ют,в,й,йте>ть лся,лась,лось,лись,юсь,ется,ются,ешься>ться ишь,ит,ите,ят,ат>ить,еть,ать ится,ятся>иться
      ую,ует,уешь,уем,уете,уют>овать ут,ёт,ёшь>ть,ти,уть ^люди,^людей>человек ^дети,^детей>ребёнок шёл,шла,шли>йти,идти`,
  },
  {
    codes: "pl pol",
    articles: "",
    rules: `a,u,em,owi,om,ami,ach,ów,y,i,e>,a,o,e ę,ą>a,ać,ić,y ie,iem>,a,o ce>ka,ca ego,emu,ej,ym,ych,ymi>y,i, iego,iej,im,ich,imi>i
      ł,ła,ło,li,ły,łem,łam,łeś,liśmy,m,sz,my,cie,ją>ć uję,uje,ujesz,ujemy,ują>ować ku,ka,ki,kiem,ków>ka,ek,k`,
  },
];

const ELISIONS =
  "l d j m n s t c qu jusqu lorsqu puisqu quoiqu presqu un all dall dell nell sull coll quell quest sant";
const PLAIN_TAGS = {
  [PlainTag.Inline]: "a b i u em strong span font small big sub sup abbr cite code",
  [PlainTag.Parting]: "p div br hr ul ol li blockquote h1 h2 h3 h4 h5 h6 table tr td",
};

/** The bases for each ending. Rules that share an ending are joined. */
function basesOf({ rules }: Grammar): Map<string, string[]> {
  const bases = new Map<string, string[]>();
  for (const [endings = "", own = ""] of rules.split(/\s+/).map((rule) => rule.split(">")))
    for (const ending of endings.split(","))
      bases.set(ending, [...new Set([...(bases.get(ending) ?? []), ...own.split(",")])]);
  return bases;
}

const INFLECTIONS = GRAMMARS.flatMap((grammar, index) =>
  Array.from(basesOf(grammar), ([ending, bases]) => ({ number: index + 1, ending, bases })),
);

export const baseEndings = (): Buffer => list(INFLECTIONS.map(({ bases }) => Buffer.from(bases.join(" "))));

export function* grammarRows(): Generator<[Table, number, number]> {
  if (GRAMMARS.length !== GRAMMAR_COUNT) throw new Error("GRAMMAR_COUNT is not the number of grammars.");
  for (const [index, { codes, articles }] of GRAMMARS.entries()) {
    for (const code of codes.split(" ")) yield [Table.Grammars, hashName(code), index + 1];
    for (const article of articles.match(/\S+/g) ?? [])
      yield [Table.Articles, hashNumbers([index + 1, hashName(article)]), 1];
  }
  for (const [item, { number, ending }] of INFLECTIONS.entries())
    yield [Table.Inflections, hashNumbers([number, hashExact(ending)]), item];
  for (const word of ELISIONS.split(" ")) yield [Table.Elisions, hashName(word), 1];
  for (const [kind, names] of Object.entries(PLAIN_TAGS))
    for (const name of names.split(" ")) yield [Table.PlainTags, hashName(name), Number(kind)];
}
