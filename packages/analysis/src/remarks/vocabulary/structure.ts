import { defineKinds, list, type Entry } from "./term";

/** The small words that hold a sentence together. */
export const STRUCTURE: Entry[] = defineKinds({
  too: "too overly excessively unnecessarily needlessly",
  enough: "enough sufficient sufficiently",
  more: "more extra additional",
  less: "less fewer",
  up: "up",
  down: "down",
  slightly:
    "slightly bit a_bit a_little little_bit a_little_bit tad a_tad a_touch a_hair a_smidge a_notch somewhat kind_of kinda sort_of sorta a_tiny_bit a_wee_bit marginally",
  very: "very so pretty quite rather fairly",
  greatly: `way much a_lot lots a_ton really super extremely ridiculously incredibly significantly massively totally
    completely awfully insanely considerably absurdly seriously drastically hugely`,
  determiner: "the a an my our your its their some any all every another",
  pronoun: "it this that these those they them there everything something you",
  speaker: "i we let_me",
  be: "is are was were am be been being look looks looking looked feel feels feeling felt seem seems has have had gets get getting got became comes_across reads",
  do: "do does did will",
  can: "can",
  not: "not never nothing without hardly no_need_to no_need_for no_reason_to avoid stop unable nowhere far_from anything_but do_anything_but the_last_thing none neither nobody",
  no: "no",
  preposition: "on in of for to at with from by into onto over behind near next_to against about as off out",
  asking: "why what how where which who wonder wondering not_sure_if not_sure_whether not_sure_why curious",
  when: "when whenever after if once every_time as_soon_as while until",
  than: "than compared_to compared_with",
  instead: "instead_of rather_than as_opposed_to",
  and: "and , also plus & as_well_as",
  or: "or nor",
  stop: ". ? but though although however then because since except whereas otherwise",
  retract: `no_wait wait_no scratch_that never_mind nevermind actually_no no_actually forget_that forget_it ignore_that
    strike_that or_rather on_second_thought on_second_thoughts i_take_that_back no_sorry sorry_no no_no i_meant
    cancel_that no_i_mean sorry_i_mean`,
  amend: "actually i_mean sorry wait hang_on hold_on make_that",
  filler: `um umm uh uhh er erm ah oh hmm hm mm yeah yes okay ok well just basically literally honestly maybe perhaps
    probably definitely you_know i_think i_guess i_feel_like i_reckon i_suppose i_would_say to_be_honest to_me for_me
    here now right_now anyway hey alright all_right thanks thank_you personally still even simply go_ahead_and
    let_us_see yep for_some_reason if_possible if_you_can or_so or_something you_know_what`,
});

/** Common in other languages that share English's letters, and often its CSS words, but not in English. */
export const FOREIGN_WORDS = new Set(
  list(`el la los las es está esta este esto muy más demasiado que por un una del gusta funciona le les est trop
    pas ce cette du une très il ne je der das ist nicht zu ein eine und bitte sehr mehr den ich não muito
    mais uma é è troppo più non questo di het een niet te dit är för inte jest nie de`),
);
