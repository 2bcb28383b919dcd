import { defineKinds, type Entry } from "./term";

/** What a speaker wants done, and thinks. Verbs are listed uninflected. */
export const STANCES: Entry[] = defineKinds({
  add: "add insert include put give stick slap throw_in bring_back put_back restore",
  remove: `remove delete drop lose ditch kill hide scrap nuke strip axe eliminate rid get_rid_of do_away_with
    take_out take_off take_away turn_off hidden can_go has_to_go have_to_go needs_to_go need_to_go should_go
    must_go got_to_go go_away do_without live_without better_without looks_better_without`,
  keep: "keep leave retain preserve stay remain kept stick_with hold_on_to should_not_go must_not_go worse_without",
  alter: `change set switch swap replace update tweak move nudge shift rename reword rework redo redesign rethink
    use try turn touch mess_with adjust bring push pull knock take dial tone scale crank resize match go_with`,
  wish: `should must make made want prefer please ought_to have_to has_to got_to let_us would_like would_love
    would_rather would could might wish needs_to need_to suggest recommend how_about what_about what_if why_not
    why_do_not_we why_do_not_you can_you can_we can_i can_it can_this can_these can_that can_the can_not_we
    can_not_you could_not_we could_not_you would_not_it will_you would_you do_you_mind any_chance is_it_possible
    is_there_a_way is_there_any_way do_you_think_you_could do_you_think_we_could wonder_if_we_could
    wondering_if_you_could wondering_if_we_could would_not_mind would_not_hurt do_not_forget_to supposed_to meant_to`,
  need: "need could_use could_do_with deserve require benefit_from crying_out_for",
  praise: `love perfect perfectly great good nice nicely beautiful beautifully lovely gorgeous excellent awesome amazing
    fantastic brilliant wonderful fine spot_on just_right exactly_right nailed well_done happy_with fan_of a_fan
    adore dig clean slick elegant neat sleek polished crisp solid works_well works_for_me that_works this_works on_point ideal superb
    no_complaints no_notes no_issues no_problems much_better way_better looks_better stunning pleased delightful
    is_okay is_ok looks_okay looks_ok looks_right feels_right is_correct sold_on keen_on crazy_about convinced`,
  dislike: `hate dislike ugly awful terrible horrible hideous bad weird odd strange awkward dated outdated messy
    confusing unclear clash jarring annoying inconsistent uneven boring bland gross clunky sloppy busy mistake
    is_off are_off looks_off look_off feels_off feel_off seems_off bit_off little_off slightly_off way_off
    hard_to difficult_to can_barely can_hardly barely illegible unreadable out_of_place bother bugs_me
    bugging_me gets_lost blends_in blend_in squint needs_work misaligned crooked wonky off_brand shame worse`,
  unwanted: "unnecessary redundant pointless useless unneeded superfluous",
  failure: `broken broke break bug buggy crash freeze froze frozen hang stuck fail failure error exception glitch
    glitchy flicker nothing_happens nothing_happened nothing_works does_nothing does_absolutely_nothing does_literally_nothing did_nothing do_nothing
    unresponsive timeout times_out timed_out timing_out forever nan undefined null blank overlap overflow
    cut_off clipped truncated spill disappear vanish typo misspelled misspelt duplicate twice laggy lag dead
    logs_me_out logged_me_out kicks_me_out kicked_me_out off_screen off_the_screen busted regression
    takes_ages jumps goes_nowhere no_longer stopped_working still_spinning out_of_date stale 404 fix spin before_i_can
    returns_nothing shows_nothing get_nothing resets_itself by_itself on_its_own randomly wipes wiped resets
    and_it_still but_it_still empty_page white_screen`,
  wrong: "wrong incorrect inaccurate",
  missing: "missing lack",
  behaviour: `work load open save submit respond show appear display render click scroll type select log_in login
    sign_in refresh send sent upload download happen go finish complete clickable play find sort filter redirect
    add_up trigger fire sync reset dismiss press tap enter register come_up come_back do_anything doing_anything`,
});
